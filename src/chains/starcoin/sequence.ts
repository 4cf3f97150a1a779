// Which sequence number a new transaction takes. One that has expired gives its number up.

import { max } from '../../model/amount.ts';
import { optional, readList, readObject } from '../../model/fields.ts';
import { ignoreLack } from '../../platform/node/json-rpc.ts';
import type { Sender } from '../shared/family.ts';
import { firstFreeNonce } from '../shared/nonces.ts';
import { ask, askTime, readU64 } from './node.ts';
import { decodeSigned, type RawTransaction } from './raw-transaction.ts';
import { askSequence } from './resources.ts';

export type Queued = Pick<RawTransaction, 'sequence' | 'gasPrice' | 'expiresAt'>;

export interface Turn {
  now: bigint;
  /** The number that the chain will run next. */
  mined: bigint;
  /** The number for a new transaction. */
  next: bigint;
  /** What the node's pool or this wallet holds for the account, expired or not. */
  queued: Queued[];
}

function readPooled(value: unknown, field: string): Queued {
  const raw = readObject(readObject(value, field).raw_txn, 'raw_txn');
  return {
    sequence: readU64(raw.sequence_number, 'sequence_number'),
    gasPrice: readU64(raw.gas_unit_price, 'gas_unit_price'),
    expiresAt: readU64(raw.expiration_timestamp_secs, 'expiration_timestamp_secs'),
  };
}

/** The pool's count includes expired transactions until it clears them out, so they are listed. */
async function askPool({ network, address }: Sender): Promise<{ next: bigint; pooled: Queued[] }> {
  const params = [address.toLowerCase()];
  const next = await ask(network, 'txpool.next_sequence_number', params, (result, field) =>
    optional(result, field, readU64),
  );
  if (next === undefined) return { next: 0n, pooled: [] };
  const pooled = await ask(network, 'txpool.pending_txns_of_sender', params, (result, field) =>
    readList(result, field, readPooled),
  ).catch(ignoreLack);
  return { next, pooled: pooled ?? [] };
}

export async function askTurn(sender: Sender): Promise<Turn> {
  const [now, pool] = await Promise.all([askTime(sender.network), askPool(sender)]);
  // After the pool, so that a transaction that is mined in between is still counted.
  const mined = await askSequence(sender);
  const { pending, firstUnused = 0n } = sender;
  const queued = [...pool.pooled, ...pending.map(decodeSigned)].filter(
    ({ sequence }) => sequence >= max(mined, firstUnused),
  );
  const live = queued.filter(({ expiresAt }) => expiresAt > now).map(({ sequence }) => sequence);
  let next = firstFreeNonce(max(mined, pool.next), sender, live);
  for (const { sequence } of queued) {
    if (sequence < next && !live.includes(sequence)) next = sequence;
  }
  return { now, mined, next, queued };
}
