export const SCREENS = {} as const;
