import { Code, CodedError } from '../../model/errors.ts';
import type { Network } from '../../model/network.ts';
import { say } from '../../model/words/say.ts';
import { NodeError } from '../../platform/node/json-rpc.ts';
import type { AssetReader, History } from '../shared/assets.ts';
import { readAddressOn, spell } from './address.ts';
import { askHead, withIndexer } from './node.ts';

export async function refuseTokens(): Promise<never> {
  throw new CodedError(Code.unsupported, say('error.dogecoinNoTokens'));
}

/** The listing gives its blocks' times, which saves a request for each. */
const knownTimes = new Map<string, number>();

function senderOf(from: string | undefined, network: Network): string | undefined {
  try {
    return readAddressOn(network, from, 'sender');
  } catch {
    return undefined;
  }
}

const history: History = {
  includesCoin: true,
  // An indexer lists by address, so the whole chain costs no more than a part.
  blocksPerPage: 1_000_000_000n,
  head: askHead,
  timeOf: async (block, network) =>
    knownTimes.get(`${network.id} ${block}`) ??
    withIndexer(network, (indexer) => indexer.timeOf(block), `time ${block}`),
  async received(_tokens, { network, address }, range) {
    const { found, isWhole } = await withIndexer(
      network,
      (indexer) => indexer.movements(spell(address, network), range),
      `movements ${address} ${range.from} ${range.to}`,
    );
    if (!isWhole) throw new NodeError(Code.limitExceeded, say('error.dogecoinTooManyTransfers'));
    // Change is not income.
    const gains = found.filter(({ gained, spent }) => gained > spent);
    for (const { block, time } of gains) knownTimes.set(`${network.id} ${block}`, time);
    return gains.map(({ hash, block, gained, spent, from }) => ({
      ...{ hash, block, from: senderOf(from, network) },
      amount: { ...network.coin, value: gained - spent },
    }));
  },
};

export const assets: AssetReader = {
  balances: async (tokens) => tokens.map(() => undefined),
  findToken: refuseTokens,
  history,
};
