export const pathOf = (index: number): string => `m/44'/508'/0'/0'/${index}'`;
