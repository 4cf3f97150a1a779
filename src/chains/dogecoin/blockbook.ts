// Version 2 of the API of Trezor's Blockbook. It leaves out fields that are zero or empty.
import { sum } from '../../model/amount.ts';
import { optional, readList, readObject, readString } from '../../model/fields.ts';
import {
  type Ask,
  type Indexer,
  ignoreUnknown,
  type ListedCoin,
  MAX_PAGES,
  type Movement,
  readHash,
  readInteger,
} from './indexer.ts';

const readCount = (value: unknown, field: string): bigint => readInteger(value ?? 0, field);
const readTime = (value: unknown, field: string): number =>
  Number(readInteger(value, field)) * 1000;

function readCoin(value: unknown, field: string): ListedCoin {
  const fields = readObject(value, field);
  return {
    txid: readHash(fields.txid, field),
    index: Number(readCount(fields.vout, field)),
    amount: readCount(fields.value, field),
    confirmations: readCount(fields.confirmations, field),
  };
}

/** An input or an output. One that several keys share has no owner. */
function readEnd(value: unknown, field: string): { owner?: string; amount: bigint } {
  const fields = readObject(value, field);
  const [owner, other] = readList(fields.addresses ?? [], field, readString);
  return { owner: other ? undefined : owner, amount: readCount(fields.value, field) };
}

function readMovement(fields: Record<string, unknown>, address: string): Movement {
  const [inputs = [], outputs = []] = [fields.vin, fields.vout].map((ends) =>
    readList(ends ?? [], 'ends', readEnd),
  );
  const own = (ends: typeof inputs): bigint =>
    sum(ends.filter(({ owner }) => owner === address).map(({ amount }) => amount));
  return {
    hash: readHash(fields.txid, 'txid'),
    block: readCount(fields.blockHeight, 'blockHeight'),
    time: readTime(fields.blockTime, 'blockTime'),
    gained: own(outputs),
    spent: own(inputs),
    from: inputs[0]?.owner,
  };
}

export function blockbook(ask: Ask): Indexer {
  const askFields = <T>(path: string, read: (fields: Record<string, unknown>) => T): Promise<T> =>
    ask(`/api/v2/${path}`, (reply, field) => read(readObject(reply, field)));

  return {
    // Without its slash this path is redirected, and we follow no redirect.
    head: () =>
      ask('/api/', (reply, field) =>
        readInteger(readObject(readObject(reply, field).blockbook, field).bestHeight, field),
      ),
    timeOf: (block) => askFields(`block/${block}`, ({ time }) => readTime(time, 'time')),
    hashOf: (block) =>
      askFields(`block-index/${block}`, ({ blockHash }) => readHash(blockHash, 'blockHash')).catch(
        ignoreUnknown,
      ),
    // With `details=basic` it leaves out what is not yet mined.
    usage: (address) =>
      askFields(`address/${address}?details=txids&pageSize=1`, (fields) => ({
        balance:
          readInteger(fields.balance, 'balance') +
          readCount(fields.unconfirmedBalance, 'unconfirmedBalance'),
        hasSent: readCount(fields.totalSent, 'totalSent') > 0n,
      })),
    // With `confirmed=true` it would also list coins that a waiting transaction spends.
    unspent: (address) =>
      ask(`/api/v2/utxo/${address}`, (reply, field) =>
        readList(reply, field, readCoin).filter(({ confirmations }) => confirmations > 0n),
      ),
    async movements(address, { from, to }) {
      const found: Movement[] = [];
      for (let page = 1; page <= MAX_PAGES; page++) {
        const path = `address/${address}?details=txslight&from=${from}&to=${to}&page=${page}`;
        const isLast = await askFields(path, (fields) => {
          const listed = readList(fields.transactions ?? [], 'transactions', readObject);
          const mined = listed.filter(({ confirmations }) => confirmations);
          found.push(...mined.map((transaction) => readMovement(transaction, address)));
          // Under a filter it may give -1 for the count of pages. Then only a short one is the last.
          const pages = readCount(fields.totalPages, 'totalPages');
          return pages < 0n ? listed.length < Number(fields.itemsOnPage) : page >= pages;
        });
        if (isLast) return { found, isWhole: true };
      }
      return { found, isWhole: false };
    },
    rawTransaction: (txid) => askFields(`tx/${txid}`, ({ hex }) => readString(hex, 'hex')),
    async placeOf(txid) {
      const place = await askFields(`tx/${txid}`, (fields) => {
        readHash(fields.txid, 'txid');
        if (!fields.confirmations) return 'waiting';
        const block = readInteger(fields.blockHeight, 'blockHeight');
        return { block, blockHash: readHash(fields.blockHash, 'blockHash') };
      }).catch(ignoreUnknown);
      return place ?? 'unknown';
    },
    spenderOf: ({ txid, index }) =>
      askFields(`tx/${txid}?spending=true`, ({ vout }) =>
        optional(readList(vout, 'vout', readObject)[index]?.spentTxId, 'spentTxId', readHash),
      ).catch(ignoreUnknown),
    broadcast: (raw) => ask('/api/v2/sendtx/', (reply) => reply, raw),
  };
}
