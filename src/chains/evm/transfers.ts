// Tokens received, from their contracts' logs. The coin leaves no log.

import { decodeAbiParameters, padHex } from 'viem';
import { chunksOf } from '../../model/chunks.ts';
import {
  type Hex,
  optional,
  type Reader,
  readArray,
  readBytes,
  readObject,
  readQuantity,
  toQuantity,
} from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import type { Token } from '../../model/token.ts';
import { say } from '../../model/words/say.ts';
import { fromNode, type NodeClient } from '../../platform/node/client.ts';
import { Unasked } from '../../platform/node/unasked.ts';
import type { History, Transfer } from '../shared/assets.ts';
import { readAddress } from './address.ts';
import { type Log, readLog } from './log.ts';
import { readTime } from './time.ts';
import type { ContractReader, Standard } from './tokens.ts';

/** How a family that runs the EVM is asked. */
export interface EvmChain {
  node: NodeClient;
  /** Of its methods, as in `eth_call`. */
  prefix: string;
  contracts: ContractReader;
  mayHaveMulticall: boolean;
  readAddress: Reader<Hex>;
  timestampOf(block: Record<string, unknown>): unknown;
}

const TRANSFER = '0xddf252ad1be2c89b69c2b068fc378daa952ba7f163c4a11628f55a4df523b3ef';
const TRANSFER_SINGLE = '0xc3d58168c5ae7397731d063d5bbf3d657854427343f4c083240f7aacaa2d0f62';
const TRANSFER_BATCH = '0x4a39dc06d4c0dbc64b70af90fd698a233a518aa5d07e595d983b8c0526c8f7fb';
const WORD = { type: 'uint256' } as const;
const WORDS = { type: 'uint256[]' } as const;
const CONTRACTS_PER_FILTER = 50;

type Move = [value: bigint, tokenId?: bigint];

function movesOf(standard: string, [event, , , last]: Hex[], data: Hex): Move[] {
  if (event === TRANSFER && standard === 'ERC-20' && !last)
    return [[decodeAbiParameters([WORD], data)[0]]];
  if (event === TRANSFER && standard === 'ERC-721' && last) return [[1n, BigInt(last)]];
  if (standard !== 'ERC-1155') return [];
  if (event === TRANSFER_SINGLE) {
    const [id, value] = decodeAbiParameters([WORD, WORD], data);
    return [[value, id]];
  }
  if (event !== TRANSFER_BATCH) return [];
  const [ids, values] = decodeAbiParameters([WORDS, WORDS], data);
  return ids.map((id, at) => [values[at] ?? 0n, id]);
}

/** What a log says has moved to or from the owner, in whichever standard's form it has. */
export function movesIn(
  { topics, data }: Log,
  owner: string,
): { standard: Standard; tokenId?: bigint }[] {
  const [event, , , last] = topics;
  const standard = event !== TRANSFER ? 'ERC-1155' : last ? 'ERC-721' : 'ERC-20';
  const parties = topics.slice(event === TRANSFER ? 1 : 2).slice(0, 2);
  if (!parties.some((party) => BigInt(party) === BigInt(owner))) return [];
  try {
    return movesOf(standard, topics, data).map(([, tokenId]) => ({ standard, tokenId }));
  } catch {
    return [];
  }
}

/** A contract may log anything, so a log that cannot be read is passed over. */
export function transfersIn(entry: unknown, tokens: Token[], owner: string): Transfer[] {
  try {
    const log = readObject(entry, 'log');
    const { address: contract, topics, data } = readLog(log, 'log');
    const token = tokens.find(({ address }) => address === contract);
    const [from, to] = topics.slice(topics[0] === TRANSFER ? 1 : 2);
    if (!token || log.removed === true || !from || !to || BigInt(to) !== BigInt(owner)) return [];
    return movesOf(token.standard, topics, data).map(([value, tokenId]) => ({
      hash: readBytes(log.transactionHash, 'transactionHash'),
      block: readQuantity(log.blockNumber, 'blockNumber'),
      from: readAddress(`0x${from.slice(-40)}`, 'from'),
      amount: { value, symbol: token.symbol, decimals: token.decimals },
      token: contract,
      tokenId,
    }));
  } catch {
    return [];
  }
}

export function logHistory({ node, prefix, timestampOf }: EvmChain): History {
  async function ask<T>(
    network: Network,
    name: string,
    params: unknown[],
    read: Reader<T>,
  ): Promise<T> {
    const method = `${prefix}_${name}`;
    const result = await node.call(network, method, params);
    return fromNode(method, () => read(result, 'result'));
  }

  return {
    includesCoin: false,
    blocksPerPage: 2000n,
    head: (network) => ask(network, 'blockNumber', [], readQuantity),

    async timeOf(block, network) {
      const header = await ask(
        network,
        'getBlockByNumber',
        [toQuantity(block), false],
        (result, field) => optional(result, field, readObject),
      );
      if (header)
        return fromNode(`${prefix}_getBlockByNumber`, () => readTime(timestampOf(header)));
      const node = say('node.ofNetwork', { network: network.name });
      throw new Unasked('lagging', say('node.lagging', { node, detail: `${block}` }));
    },

    async received(tokens, { network, address: owner }, { from, to }) {
      const recipient = padHex(owner.toLowerCase() as Hex);
      const transfers: Transfer[] = [];
      for (const [isMulti, group] of Map.groupBy(
        tokens,
        ({ standard }) => standard === 'ERC-1155',
      )) {
        const topics = isMulti
          ? [[TRANSFER_SINGLE, TRANSFER_BATCH], null, null, recipient]
          : [TRANSFER, null, recipient];
        const contracts = [...new Set(group.map(({ address }) => address))];
        for (const address of chunksOf(contracts, CONTRACTS_PER_FILTER)) {
          const filter = { fromBlock: toQuantity(from), toBlock: toQuantity(to), address, topics };
          const logs = await ask(network, 'getLogs', [filter], (result, field) =>
            readArray(result ?? [], field),
          );
          transfers.push(...logs.flatMap((log) => transfersIn(log, group, owner)));
        }
      }
      return transfers;
    },
  };
}
