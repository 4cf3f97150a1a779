export const ACCOUNTS_ERRORS = {} as const;
