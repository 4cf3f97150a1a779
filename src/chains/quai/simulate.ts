// What the node says that a transaction needs: its gas, and the addresses and storage that it
// touches. On Quai a transaction fails as soon as it touches an address that it has not listed.

import { Code, CodedError } from '../../model/errors.ts';
import { optional, readObject, readQuantity, readString, toQuantity } from '../../model/fields.ts';
import { say } from '../../model/words/say.ts';
import { NodeError } from '../../platform/node/json-rpc.ts';
import { type AccessList, intrinsicGas, readAccessList, withMargin } from '../evm/index.ts';
import type { Holder } from '../shared/family.ts';
import { isQiAddress } from './address.ts';
import { ask, transactionCount } from './node.ts';
import type { Unsigned } from './wire.ts';

export type Call = Pick<Unsigned, 'to' | 'value' | 'data' | 'accessList' | 'nonce'>;

/** go-quai's `ETXGas`: the charge for passing value to another ledger or zone. */
const OUTBOUND_GAS = 21_000n;
/** What go-quai gives with an error that has no code of its own. */
const SERVER_ERROR = -32000;

function toParams({ to, value, data, accessList, nonce }: Call, from: string): unknown[] {
  const call = { from, to, value: toQuantity(value), data, nonce: toQuantity(nonce) };
  return [accessList.length > 0 ? { ...call, accessList } : call];
}

export interface Gas {
  /** With less, it fails on the present state. */
  needed: bigint;
  /** With room for the state to move. */
  limit: bigint;
}

/** Throws the node's reason if the call would fail. */
export async function estimateGas(call: Call, { network, address }: Holder): Promise<Gas> {
  const estimate = await ask(network, 'quai_estimateGas', toParams(call, address), readQuantity);
  // The node has added a third to what it measured.
  if (!call.to || !isQiAddress(call.to))
    return { needed: (estimate * 3n + 3n) / 4n, limit: estimate };
  // For a conversion it adds nothing, and counts only the making of the Qi, which gets the gas that
  // is left after sending. With too little, only part of the Qi is made.
  const needed = estimate + intrinsicGas(call) + OUTBOUND_GAS;
  return { needed, limit: withMargin(needed) };
}

function readListing(value: unknown, field: string): { accessList: AccessList; error?: string } {
  const { accessList, error } = readObject(value, field);
  return {
    accessList: readAccessList(accessList ?? [], 'accessList'),
    error: optional(error, 'error', readString),
  };
}

/** The call's own list, with all that the node saw it touch. Throws if the call would fail. */
export async function createAccessList(call: Call, holder: Holder): Promise<AccessList> {
  // The node runs it at the account's next nonce, whichever we name. At any other, a deployment
  // lands on an address that the list lacks, and burns all its gas.
  if (!call.to && call.nonce !== (await transactionCount(holder, 'latest'))) {
    throw new CodedError(Code.unavailable, say('error.quaiDeploymentWaits'));
  }
  const params = toParams(call, holder.address);
  const listing = await ask(holder.network, 'quai_createAccessList', params, readListing);
  if (!listing.error) return listing.accessList;
  // This reply has no revert data. The estimate's refusal does, and sites decode it.
  await estimateGas(call, holder);
  throw new NodeError(SERVER_ERROR, listing.error);
}
