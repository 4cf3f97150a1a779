// BlockCypher's API. Its amounts are JSON numbers, which may be past 2^53.
import { invalid } from '../../model/errors.ts';
import { optional, readList, readObject, readString } from '../../model/fields.ts';
import {
  type Ask,
  type Indexer,
  ignoreUnknown,
  MAX_PAGES,
  type Movement,
  readHash,
  readInteger,
} from './indexer.ts';

/** One input or output of an address, in a mined transaction. */
interface Reference {
  txid: string;
  /** The output's place, or -1 for an input. */
  index: number;
  amount: bigint;
  block: bigint;
  confirmations: bigint;
  time: number;
  isSpent: boolean;
}

function readTime(value: unknown, field: string): number {
  const time = Date.parse(readString(value, field));
  if (Number.isNaN(time)) throw invalid(field, 'expected a time');
  return time;
}

function readReference(value: unknown, field: string): Reference {
  const fields = readObject(value, field);
  return {
    txid: readHash(fields.tx_hash, field),
    index: Number(readInteger(fields.tx_output_n, field)),
    amount: readInteger(fields.value, field),
    block: readInteger(fields.block_height, field),
    confirmations: readInteger(fields.confirmations, field),
    time: readTime(fields.confirmed, field),
    isSpent: fields.spent === true,
  };
}

function toMovements(references: Reference[]): Movement[] {
  const byHash = new Map<string, Movement>();
  for (const { txid: hash, block, time, index, amount } of references) {
    const movement = byHash.get(hash) ?? { hash, block, time, gained: 0n, spent: 0n };
    movement[index < 0 ? 'spent' : 'gained'] += amount;
    byHash.set(hash, movement);
  }
  return [...byHash.values()];
}

export function blockcypher(ask: Ask): Indexer {
  const askFields = <T>(path: string, read: (fields: Record<string, unknown>) => T): Promise<T> =>
    ask(path, (reply, field) => read(readObject(reply, field)));

  /** Newest first. A page never ends inside a block, so the next one starts below its last. */
  async function references(
    address: string,
    filter: string,
    before?: bigint,
  ): Promise<{ found: Reference[]; isWhole: boolean }> {
    let found: Reference[] = [];
    for (let pages = 0; pages < MAX_PAGES; pages++) {
      const below = found.at(-1)?.block ?? before;
      const path = `/addrs/${address}?limit=2000${filter}${below ? `&before=${below}` : ''}`;
      const { page, hasMore } = await askFields(path, ({ txrefs, hasMore }) => ({
        page: readList(txrefs ?? [], 'txrefs', readReference),
        hasMore,
      }));
      found = [...found, ...page];
      if (!hasMore || page.length === 0) return { found, isWhole: true };
    }
    return { found, isWhole: false };
  }

  async function placeOf(txid: string): ReturnType<Indexer['placeOf']> {
    const place = await askFields(`/txs/${txid}?limit=1`, (fields) => {
      const block = readInteger(fields.block_height, 'block_height');
      if (block >= 0n) return { block, blockHash: readHash(fields.block_hash, 'block_hash') };
      // It goes on showing a transaction that lost to another.
      return fields.double_spend ? undefined : ('waiting' as const);
    }).catch(ignoreUnknown);
    return place ?? 'unknown';
  }

  return {
    head: () => askFields('', ({ height }) => readInteger(height, 'height')),
    timeOf: (block) => askFields(`/blocks/${block}?limit=1`, ({ time }) => readTime(time, 'time')),
    hashOf: (block) =>
      askFields(`/blocks/${block}?limit=1`, ({ hash }) => readHash(hash, 'hash')).catch(
        ignoreUnknown,
      ),
    usage: (address) =>
      askFields(`/addrs/${address}/balance`, (fields) => ({
        balance: readInteger(fields.final_balance, 'final_balance'),
        hasSent: readInteger(fields.total_sent, 'total_sent') > 0n,
      })),
    async unspent(address) {
      const { found } = await references(address, '&unspentOnly=true');
      return found.filter(({ index, isSpent }) => index >= 0 && !isSpent);
    },
    async movements(address, { from, to }) {
      const after = from > 0n ? `&after=${from - 1n}` : '';
      const { found, isWhole } = await references(address, after, to + 1n);
      return { found: toMovements(found), isWhole };
    },
    rawTransaction: (txid) =>
      askFields(`/txs/${txid}?limit=1&includeHex=true`, ({ hex }) => readString(hex, 'hex')),
    placeOf,
    spenderOf: ({ txid, index }) =>
      askFields(`/txs/${txid}?limit=1&outstart=${index}`, ({ outputs }) =>
        optional(readList(outputs, 'outputs', readObject)[0]?.spent_by, 'spent_by', readHash),
      ).catch(ignoreUnknown),
    broadcast: (raw) => ask('/txs/push', (reply) => reply, { tx: raw }),
  };
}
