export const REVIEWS_ERRORS = {} as const;
