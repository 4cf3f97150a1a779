export const OUTBOX_ERRORS = {} as const;
