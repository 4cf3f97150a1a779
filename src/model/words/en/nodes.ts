export const NODES = {} as const;
