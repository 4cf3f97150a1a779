import { Code } from '../../model/errors.ts';
import { isObject, readArray, readObject, readString } from '../../model/fields.ts';
import type { Token } from '../../model/token.ts';
import { say } from '../../model/words/say.ts';
import { NodeError } from '../../platform/node/json-rpc.ts';
import type { AssetReader, History, Transfer } from '../shared/assets.ts';
import type { Holder } from '../shared/family.ts';
import { readAddress } from './address.ts';
import { node } from './node.ts';
import { COIN, fullIdentifier, TRANSFERS } from './payload.ts';
import { balances, findToken, nameOf } from './tokens.ts';
import { readCount, readWhole } from './transaction.ts';

const ROWS_PER_PAGE = 500;
const FIELDS = 'txHash,originalTxHash,sender,receiver,value,status,timestamp,data,action';

const minuteOf = (value: unknown): bigint => readCount(value, 'timestamp') / 60n;

const movesTokens = (data: unknown): boolean =>
  typeof data === 'string' && TRANSFERS.some((name) => atob(data).startsWith(`${name}@`));

/** What a transaction or a contract's result brought. The API decodes its tokens, as `action`. */
export function receivedIn(
  entry: unknown,
  tokens: Token[],
  { network, address }: Holder,
): Transfer[] {
  try {
    const row = readObject(entry, 'transfer');
    // An older API also decodes what is inside `relayedTx@…`, which anyone can write as a note.
    const decoded = movesTokens(row.data) && isObject(row.action) && row.action.arguments;
    const action = isObject(decoded) ? decoded : {};
    const hash = readString(row.originalTxHash ?? row.txHash, 'hash');
    if (row.status !== 'success' || !/^[0-9a-f]{64}$/.test(hash)) return [];
    const base = { hash, block: minuteOf(row.timestamp), from: readAddress(row.sender, 'sender') };
    const isOurs = (action.receiver ?? row.receiver) === address;
    const payments = [
      ...(row.receiver === address ? [{ token: COIN, value: row.value }] : []),
      ...(isOurs ? readArray(action.transfers ?? [], 'transfers') : []),
    ];
    return payments.filter(isObject).flatMap((payment) => {
      const name = payment.identifier ?? payment.token;
      const token = tokens.find((one) => fullIdentifier(nameOf(one)) === name);
      const unit = name === COIN ? network.coin : token;
      if (!unit) return [];
      const value = readWhole(payment.value, 'value', 800);
      const amount = { value, symbol: unit.symbol, decimals: unit.decimals };
      return [{ ...base, amount, token: token?.address, tokenId: token?.tokenId }];
    });
  } catch {
    return [];
  }
}

/** Each shard numbers its own blocks, and the index is searched by time: a "block" is a minute. */
const history: History = {
  includesCoin: true,
  isByTime: true,
  // All of time, which is one request for most accounts.
  blocksPerPage: 1n << 26n,
  // By the index and not by our clock, so that nothing is passed over while the index lags.
  head: (network) =>
    node.ask(network, '/blocks?size=1&fields=timestamp', (blocks, field) =>
      minuteOf(readObject(readArray(blocks, field)[0], 'block').timestamp),
    ),
  timeOf: async (minute) => Number(minute) * 60_000,
  async received(tokens, owner, { from, to }) {
    const { network, address } = owner;
    const during = `after=${from * 60n}&before=${to * 60n + 59n}`;
    const path = `/accounts/${address}/transfers?receiver=${address}&${during}&size=${ROWS_PER_PAGE}&fields=${FIELDS}`;
    const rows = await node.ask(network, path, readArray);
    // A full page may not be all. The search then asks for half the time.
    if (rows.length >= ROWS_PER_PAGE)
      throw new NodeError(Code.limitExceeded, say('error.mvxTooManyTransfers'));
    return rows.flatMap((row) => receivedIn(row, tokens, owner));
  },
};

export const assets: AssetReader = { balances, findToken, history };
