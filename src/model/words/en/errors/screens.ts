export const SCREENS_ERRORS = {
  'error.internal': 'Valise met an internal error ({kind}). Try again.',
} as const;
