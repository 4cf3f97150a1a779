export const RESET_WORD = 'erase';
