// Each URL is a BlockCypher or a Blockbook, as its first answer shows.
import { isObject, readObject } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { fromNode } from '../../platform/node/client.ts';
import { keep, recall } from '../../platform/node/keepsakes.ts';
import { createRestClient, type Exchange } from '../../platform/node/rest.ts';
import { NoAnswer } from '../../platform/node/unasked.ts';
import type { Holder } from '../shared/family.ts';
import { spell } from './address.ts';
import { blockbook } from './blockbook.ts';
import { blockcypher } from './blockcypher.ts';
import { type Ask, type Indexer, readHash } from './indexer.ts';
import { MAIN_ID } from './networks.ts';
import { type Purpose, spend } from './ration.ts';
import { forgetAnswers, reusing } from './reuse.ts';

interface Api {
  open(ask: Ask): Indexer;
  /** The least time between two requests. */
  gapMs: number;
  /** The longest that an answer which is polled for may be used again. */
  reuseMs: number;
  isRationed: boolean;
}

/** With no key it takes 3 requests a second, and about 100 an hour. */
const BLOCKCYPHER: Api = { open: blockcypher, gapMs: 350, reuseMs: 180_000, isRationed: true };
const BLOCKBOOK: Api = { open: blockbook, gapMs: 0, reuseMs: 0, isRationed: false };

const DAY_MS = 86_400_000;

const blockbookUrls = new Set<string>();
const apiAt = (url: string): Api => (blockbookUrls.has(url) ? BLOCKBOOK : BLOCKCYPHER);

/** At its root BlockCypher names its chain, and Blockbook has a web page. */
async function askNetworkId(exchange: Exchange, url: string): Promise<string> {
  // Each start of the worker would cost a request.
  const seenAs = `dogecoin seen ${url}`;
  if (Math.abs(Date.now() - Number(await recall(seenAs))) < DAY_MS) return MAIN_ID;
  const root = await exchange('').catch((error: unknown) => {
    const isBusy =
      error instanceof NoAnswer && (error.why === 'throttled' || error.sentence === 'node.late');
    if (isBusy) throw error;
  });
  if (isObject(root) && typeof root.name === 'string' && /^\w{1,8}\.\w{1,8}$/.test(root.name)) {
    blockbookUrls.delete(url);
    if (root.name !== 'DOGE.main') return `bip122:${root.name}`;
    await keep(seenAs, Date.now());
    return MAIN_ID;
  }
  const { blockHash } = readObject(await exchange('/api/v2/block-index/0'), 'reply');
  const genesis = readHash(blockHash, 'blockHash');
  blockbookUrls.add(url);
  return `bip122:${genesis.slice(0, 32)}`;
}

export const node = createRestClient({
  askNetworkId,
  reasonOf(body) {
    const error = isObject(body) ? body.error : undefined;
    const reason = isObject(error) ? error.message : error;
    return typeof reason === 'string' ? reason : undefined;
  },
  gapMs: (url) => apiAt(url).gapMs,
});

/** `polled` names a question that is asked again and again, whose answer may be an earlier one. */
export function withIndexer<T>(
  network: Network,
  use: (indexer: Indexer) => Promise<T>,
  polled?: string,
  purpose: Purpose = polled ? 'watching' : 'reading',
): Promise<T> {
  return node.viaAnyUrl(network, (exchange, url) => {
    const { open, reuseMs, isRationed } = apiAt(url);
    const indexer = open(async (path, read, body) => {
      if (isRationed) await spend(url, purpose);
      const reply = await exchange(path, body);
      return fromNode(path.replace(/\?.*/, '') || '/', () => read(reply, 'reply'));
    });
    return reusing(`${polled} ${url}`, polled ? reuseMs : 0, () => use(indexer));
  });
}

export function askUsage({ network, address }: Holder): ReturnType<Indexer['usage']> {
  const spelt = spell(address, network);
  return withIndexer(network, (indexer) => indexer.usage(spelt), `usage ${spelt}`, 'reading');
}

export const forgetUsage = (): Promise<void> => forgetAnswers('usage');

export function askHead(network: Network): Promise<bigint> {
  async function ask(indexer: Indexer): Promise<bigint> {
    const number = await indexer.head();
    // A block is taken for final by the head, so its hash must not be from before that.
    await forgetAnswers('block');
    return number;
  }
  return withIndexer(network, ask, 'head');
}
