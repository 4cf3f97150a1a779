export const PAYMENT_FILES = {} as const;
