// The most gas that a run's transfers may need. What new state costs differs between networks, and
// is five times as much and more under EIP-8037, so the node is asked for the dearest case.
import { bytesToHex } from 'viem';
import { estimateGas } from '../../chains/evm/index.ts';
import type { Holder } from '../../chains/shared/family.ts';
import { max } from '../../model/amount.ts';
import type { Hex } from '../../model/fields.ts';
import type { Payment } from './payment.ts';
import { recordedId } from './registry.ts';
import { type Call, directCall } from './transfers.ts';

/** Room for a creditor that is a contract, or that has never held the token. */
const LEAST = { coin: 60_000n, token: 120_000n, word: 24_000n };
/** The registry's two logs for a payment, its call data and its call. */
const RECORD_GAS = 42_000n;
/** Deployments that are alike, but that one stores four words and the other only drops them. */
const WORDS = 4n;
const STORING: Hex = '0x600160015560016002556001600355600160045500';
const IDLE: Hex = '0x600160015060016002506001600350600160045000';

/** Nothing where the node expects it to fail. */
async function gasOfCall(call: Call, holder: Holder): Promise<bigint | undefined> {
  const estimate = await estimateGas(call, holder);
  return typeof estimate === 'bigint' ? estimate : undefined;
}

/** Only ever estimated with. */
const unusedAddress = (): Hex => bytesToHex(crypto.getRandomValues(new Uint8Array(20)));

/** What a new word of storage costs, with room for the slack in a node's estimates. */
export async function wordCeiling(holder: Holder): Promise<bigint> {
  const [storing, idle] = await Promise.all(
    [STORING, IDLE].map((data) => gasOfCall({ value: 0n, data }, holder)),
  );
  const measured = storing && idle ? (storing - idle) / WORDS : 0n;
  return max(LEAST.word, measured + measured / 20n);
}

export async function coinCeiling(holder: Holder): Promise<bigint> {
  const fresh = await gasOfCall({ to: unusedAddress(), value: 1n, data: '0x' }, holder);
  return max(LEAST.coin, 2n * (fresh ?? 0n));
}

/** For any transfer of the sample's asset. */
export async function transferCeiling(
  sample: Payment,
  word: bigint,
  holder: Holder,
): Promise<bigint> {
  const own = (await gasOfCall(directCall(sample), holder)) ?? 0n;
  if (!sample.contract) return max(await coinCeiling(holder), 2n * own);
  const fresh = await gasOfCall(directCall({ ...sample, creditor: unusedAddress() }), holder);
  // A token may refuse strangers. A new holder then costs at least the word for their balance.
  return max(LEAST.token, 2n * max(own, fresh ?? own + word));
}

/** What the registry adds to a payment: two words, and more for a long id. */
export function recordCeiling(payment: Payment, word: bigint): bigint {
  const { length } = new TextEncoder().encode(recordedId(payment));
  return RECORD_GAS + word * BigInt(2 + (length < 32 ? 0 : Math.ceil(length / 32)));
}
