import { invalid } from '../../model/errors.ts';
import { readArray, readBytes, readObject } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import type { Token } from '../../model/token.ts';
import { say } from '../../model/words/say.ts';
import { callMany } from '../../platform/node/many.ts';
import type { AssetReader, Transfer } from '../shared/assets.ts';
import type { Holder } from '../shared/family.ts';
import { decodeAddress } from './address.ts';
import { BcsReader, fromHex } from './bcs.ts';
import { askHead } from './blocks.ts';
import { formatType, isStc, readStructType, standard } from './move-type.ts';
import { ask, node, readU64 } from './node.ts';
import { decodeBalance, readRaw } from './resources.ts';
import { MOVE_TOKEN, verifyToken } from './tokens.ts';

const DEPOSIT_EVENT = '0x1::Account::DepositEvent';

function balanceIn(resource: unknown): bigint | undefined {
  try {
    return resource === null ? 0n : decodeBalance(readRaw(resource, 'resource'));
  } catch {
    return undefined;
  }
}

async function balances(
  tokens: Token[],
  { network, address }: Holder,
): Promise<(bigint | undefined)[]> {
  const typed = tokens.filter((token) => token.standard === MOVE_TOKEN);
  const params = typed.map((token) => [
    address.toLowerCase(),
    formatType(standard('Account', 'Balance', readStructType(token.address, 'token'))),
    { decode: false },
  ]);
  const resources = await callMany(node, network, 'state.get_resource', params);
  return tokens.map((token) =>
    token.standard === MOVE_TOKEN ? balanceIn(resources.shift()) : undefined,
  );
}

/** The event holds an amount, then the token's address, module and name. It names no sender. */
export function depositIn(entry: unknown, tokens: Token[], { coin }: Network): Transfer[] {
  try {
    const event = readObject(entry, 'event');
    const reader = new BcsReader(fromHex(readBytes(event.data, 'data')), 'deposit');
    const text = (): string => new TextDecoder().decode(reader.bytes());
    const value = reader.uint(128);
    const type = readStructType(`${decodeAddress(reader)}::${text()}::${text()}`, 'token');
    const token = tokens.find(({ address }) => address === formatType(type));
    const unit = isStc(type) ? coin : token;
    if (!unit) return [];
    return [
      {
        hash: readBytes(event.transaction_hash, 'transaction_hash'),
        block: readU64(event.block_number, 'block_number'),
        amount: { value, symbol: unit.symbol, decimals: unit.decimals },
        token: token?.address,
      },
    ];
  } catch {
    return [];
  }
}

export const assets: AssetReader = {
  balances,

  async findToken({ address }, { network }) {
    if (!address.includes('::')) throw invalid('address', say('invalid.starcoinToken'));
    return { tokens: [await verifyToken(readStructType(address, 'address'), {}, network)] };
  },

  history: {
    includesCoin: true,
    // A node's default `block_query_max_range`.
    blocksPerPage: 32n,
    head: async (network) => (await askHead(network)).number,
    timeOf: (block, network) =>
      ask(network, 'chain.get_block_by_number', [Number(block)], (result, field) =>
        Number(
          readU64(readObject(readObject(result, field).header, 'header').timestamp, 'timestamp'),
        ),
      ),
    async received(tokens, { network, address }, { from, to }) {
      const filter = {
        from_block: Number(from),
        to_block: Number(to),
        addrs: [address.toLowerCase()],
        type_tags: [DEPOSIT_EVENT],
      };
      const events = await ask(network, 'chain.get_events', [filter], readArray);
      return events.flatMap((event) => depositIn(event, tokens, network));
    },
  },
};
