// Past transfers, from a node that tracks them.

import { Code, CodedError } from '../../model/errors.ts';
import { optional, readArray, readObject } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import type { Token } from '../../model/token.ts';
import { say } from '../../model/words/say.ts';
import { NodeError } from '../../platform/node/json-rpc.ts';
import type { History, Transfer } from '../shared/assets.ts';
import type { Holder } from '../shared/family.ts';
import { readAddress, readHash160 } from './address.ts';
import { readHex, readUint } from './bytes.ts';
import { GAS_HASH } from './known-tokens.ts';
import { ask, askBlockCount, lacksMethod, readHeight } from './node.ts';
import { readAmount } from './tokens.ts';

/** Nodes cut their list here, and do not say so. */
const MAX_LISTED = 1000;

/** Between two times in milliseconds. Nothing from a node that tracks no transfers. */
export function askTransfers(
  { network, address }: Holder,
  start: number,
  end: number,
): Promise<{ received: unknown[]; sent: unknown[] } | undefined> {
  return ask(network, 'getnep17transfers', [address, start, end], (result, field) => {
    const lists = readObject(result, field);
    return { received: readArray(lists.received, 'received'), sent: readArray(lists.sent, 'sent') };
  }).catch((error: unknown) => {
    if (!lacksMethod(error)) throw error;
    return undefined;
  });
}

function timeOf(block: bigint, network: Network): Promise<number> {
  return ask(network, 'getblockheader', [Number(block), true], (header, field) =>
    Number(readUint(readObject(header, field).time, 'time', 53)),
  );
}

function transferIn(entry: unknown, tokens: Token[], { coin }: Network): Transfer[] {
  try {
    const fields = readObject(entry, 'transfer');
    const contract = readHash160(fields.assethash, 'assethash');
    const token = tokens.find(({ address }) => address === contract);
    const unit = contract === GAS_HASH ? coin : token;
    if (!unit) return [];
    const { symbol, decimals } = unit;
    return [
      {
        hash: `0x${readHex(fields.txhash, 'txhash', 32)}`,
        block: readHeight(fields.blockindex, 'blockindex'),
        // Newly minted GAS has no sender.
        from: optional(fields.transferaddress || null, 'transferaddress', readAddress),
        amount: { value: readAmount(fields.amount, 'amount'), symbol, decimals },
        token: token?.address,
      },
    ];
  } catch {
    return [];
  }
}

export const history: History = {
  includesCoin: true,
  blocksPerPage: 200_000n,
  head: async (network) => (await askBlockCount(network)) - 1n,
  timeOf,
  async received(tokens, owner, { from, to }) {
    const { network } = owner;
    const [start, end] = await Promise.all([timeOf(from, network), timeOf(to, network)]);
    // Some nodes leave out the end itself.
    const listed = await askTransfers(owner, start, end + 1);
    if (!listed) {
      const text = say('error.neoNoTransfers');
      throw new CodedError(Code.unsupported, text);
    }
    // As a refusal, so that fewer blocks are asked for.
    if (listed.received.length + listed.sent.length >= MAX_LISTED && from < to)
      throw new NodeError(Code.limitExceeded, say('error.neoTransfersCut'));
    return listed.received.flatMap((entry) => transferIn(entry, tokens, network));
  },
};
