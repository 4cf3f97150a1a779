// Looks for transfers to an account, a few pages of blocks at a time.

import { familyById } from '../../chains/registry.ts';
import {
  assertReached,
  type BlockRange,
  type History,
  UNSETTLED_BLOCKS,
} from '../../chains/shared/assets.ts';
import type { Holder } from '../../chains/shared/family.ts';
import { max, min } from '../../model/amount.ts';
import { mapFew } from '../../model/chunks.ts';
import type { Token } from '../../model/token.ts';
import { announceChange } from '../../platform/changes.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { mayAskLess } from '../../platform/node/json-rpc.ts';
import { database } from '../../platform/storage/database.ts';
import { getNetwork } from '../../state/networks.ts';
import { listTokens } from '../../state/tokens.ts';
import { findScan, type Received, receivedRange, type Scan } from './store.ts';

const PAGES_PER_LOOK = 10;

export interface Look {
  networkId: string;
  address: string;
  direction: 'newer' | 'older';
}

export const withReceivedLock = <T>(address: string, task: () => Promise<T>): Promise<T> =>
  exclusive(`received:${address}`, task);

async function readPage(
  history: History,
  tokens: Token[],
  owner: Holder,
  range: BlockRange,
): Promise<Received[]> {
  const { network, address } = owner;
  // Anyone can log a transfer of nothing, to plant a look-alike address in the list.
  const transfers = (await history.received(tokens, owner, range)).filter(
    ({ amount, block }) => amount.value > 0n && block >= range.from && block <= range.to,
  );
  const byBlock = await mapFew(
    [...Map.groupBy(transfers, ({ block }) => block)],
    async ([block, found]) => {
      const createdAt = await history.timeOf(block, network);
      return found.map(
        (transfer, at): Received => ({
          ...transfer,
          key: [network.id, address, Number(block), at],
          createdAt,
        }),
      );
    },
  );
  return byBlock.flat();
}

/** A page and the record of having read it are stored together. */
async function storePage(scan: Scan, range: BlockRange, found: Received[]): Promise<void> {
  const transaction = (await database()).transaction(['received', 'scans'], 'readwrite');
  const received = transaction.objectStore('received');
  await Promise.all([
    received.delete(
      receivedRange(scan.networkId, scan.address, Number(range.from), Number(range.to)),
    ),
    ...found.map((transfer) => received.put(transfer)),
    transaction.objectStore('scans').put(scan),
    transaction.done,
  ]);
  announceChange();
}

async function look({ networkId, address, direction }: Look): Promise<void> {
  const [network, tokens, stored] = await Promise.all([
    getNetwork(networkId),
    listTokens(networkId),
    findScan(networkId, address),
  ]);
  const { history } = familyById(network.family).assets;
  if (tokens.length === 0 && !history.includesCoin) return;
  const head = await history.head(network);
  const watched = [...new Set(tokens.map((token) => token.address))];
  let size = history.blocksPerPage;

  // What is reported as read is one unbroken range, for every token. Otherwise it starts afresh.
  const canGoOn =
    stored &&
    watched.every((token) => stored.watched.includes(token)) &&
    stored.to - head <= UNSETTLED_BLOCKS &&
    (direction === 'older' || head - stored.to <= size * BigInt(PAGES_PER_LOOK));
  const { includesCoin, isByTime } = history;
  let scan: Scan = canGoOn
    ? { ...stored, watched }
    : {
        networkId,
        address,
        watched,
        includesCoin,
        isByTime,
        from: head + 1n,
        to: head,
        clearedTo: stored?.clearedTo,
      };
  const goesBack = !canGoOn || direction === 'older';
  const floor = direction === 'older' ? 0n : (scan.clearedTo ?? -1n) + 1n;
  let next = goesBack ? scan.from - 1n : max(scan.from, scan.to + 1n - UNSETTLED_BLOCKS);

  for (let pages = 0; pages < PAGES_PER_LOOK && (goesBack ? next >= floor : next <= head); ) {
    const range = goesBack
      ? { from: max(floor, next - size + 1n), to: next }
      : { from: next, to: min(head, next + size - 1n) };
    let found: Received[];
    try {
      found = await readPage(history, tokens, { network, address }, range);
    } catch (error) {
      if (!mayAskLess(error) || range.from === range.to) throw error;
      size = (range.to - range.from + 1n) / 2n;
      continue;
    }
    if (!goesBack || range.to === head) await assertReached(history, range.to, network);
    scan = { ...scan, from: min(scan.from, range.from), to: max(scan.to, range.to) };
    if (range.from === scan.from)
      scan.since = await history.timeOf(scan.from, network).catch(() => undefined);
    await storePage(scan, range, found);
    next = goesBack ? range.from - 1n : range.to + 1n;
    pages++;
  }
}

export function lookForReceived(input: Look): Promise<void> {
  return withReceivedLock(input.address, () => look(input));
}
