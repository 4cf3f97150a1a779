export const CHAINS = {} as const;
