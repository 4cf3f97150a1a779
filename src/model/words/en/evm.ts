export const EVM = {} as const;
