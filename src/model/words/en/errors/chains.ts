export const CHAINS_ERRORS = {} as const;
