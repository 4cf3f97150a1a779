export const PAYMENT_FILES_ERRORS = {} as const;
