export interface AllowanceLook {
  networkId: string;
  address: string;
  direction: 'newer' | 'older';
}

export interface Revocation {
  accountId: string;
  networkId: string;
  /** From `permissionKey`. */
  key: string;
}

export interface AllowanceCalls {
  /** Lowers the allowance of an approval's nth transaction to the amount that was typed. */
  changeLimit(input: { id: string; index: number; typed: string }): void;
  lookForAllowances(input: AllowanceLook): void;
  /** Stores an approval under this id, for the page that holds the id's lock to draw. */
  startRevocation(input: Revocation & { id: string }): void;
}
