export const REVIEWS = {} as const;
