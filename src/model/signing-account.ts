/** The account and network that a signature is for. */
export interface SigningAccount {
  networkId: string;
  accountId: string;
  address: string;
}
