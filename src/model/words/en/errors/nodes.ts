export const NODES_ERRORS = {} as const;
