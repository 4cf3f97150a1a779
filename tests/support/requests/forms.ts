// The ways in which one payment can be asked for. Each family's file here exports:
//   networkId, from, to, other   the network, the test phrase's account, and two more addresses
//   coin                         one coin, of which `start` leaves the account with 10
//   start()                      a node: `url`, `close`, and `failTrials` if it has trials. It mines nothing
//   ruinousFee                   values for the fee editor that waste over a tenth of the balance
//   forms                        by name, from a Payment to its part of an Intent
//   lacks                        by case, the forms in which it cannot arise
import { Interface } from 'ethers';
import type { Family } from '../../../src/chains/shared/family.ts';
import type { Activity } from '../../../src/pipeline/outbox/store.ts';
import { BUILT_IN_NETWORKS } from '../../../src/state/networks.ts';

export interface Payment {
  to: string;
  amount: bigint;
  isRuinous?: boolean;
  fails?: boolean;
  /** The pending transaction whose nonce or coins it takes. */
  rival?: Activity;
}

export const transact = (transactions: unknown[], delivery = { to: 'node' }) => ({
  kind: 'transact',
  ...{ transactions, delivery },
});

export const hex = (value: bigint) => `0x${value.toString(16)}`;

/** What a WalletConnect method of the family makes of these parameters. */
export function overLink(family: Family, method: string, params: unknown, address: string) {
  const network = BUILT_IN_NETWORKS.find((one) => one.family === family.id);
  const view = { network, accounts: [{ address }], linkParameters: {} };
  const { signable, transaction, to } = family.peer.methods[method].ask(params, view);
  return signable ? { kind: 'sign', signable } : transact([transaction], { to });
}

/** EVM code that copies what follows it, an `Error("sold out")`, and reverts with that. */
export const SOLD_OUT = `0x6064600c60003960646000fd${new Interface([]).encodeErrorResult('Error', ['sold out']).slice(2)}`;
