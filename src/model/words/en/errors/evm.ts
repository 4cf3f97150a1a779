export const EVM_ERRORS = {} as const;
