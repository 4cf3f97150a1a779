export const NODES = {
  'allowances.none': 'No allowance was found.',
  'allowances.noneSoFar':
    'The blocks that were searched hold no allowance. Older ones are not checked.',
  'allowances.notChecked': 'Not checked. There may be allowances that could not be read.',
} as const;
