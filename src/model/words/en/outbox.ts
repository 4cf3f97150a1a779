export const OUTBOX = {} as const;
