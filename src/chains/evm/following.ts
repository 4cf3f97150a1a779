// Following a transaction on a node that has Ethereum's methods, under any prefix.

import {
  isObject,
  optional,
  type Reader,
  readBytes,
  readList,
  readObject,
  readQuantity,
  toQuantity,
} from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import type { Text } from '../../model/words/say.ts';
import { askerOf, type NodeClient } from '../../platform/node/client.ts';
import { ignoreForgotten, ignoreLack } from '../../platform/node/json-rpc.ts';
import type { SignedTransaction } from '../shared/family.ts';
import {
  type Block,
  claimsNonce,
  type Following,
  firstBlockWhere,
  judgeBy,
  type Mined,
} from '../shared/following.ts';
import { readAddress } from './address.ts';
import { node } from './node.ts';
import { decodeSigned } from './plan.ts';
import { systemFailure } from './platon-system.ts';
import { readTime } from './time.ts';

type Fields = Record<string, unknown>;

/** As geth, its forks, Nethermind, Besu, Reth, Hardhat and anvil word them. */
const judge = judgeBy({
  echo: /already ?(known|imported|exists|in )|known transaction|nonce (is )?too low|old ?nonce/i,
  refusal: new RegExp(
    [
      'insufficient ?(funds|gas)|enough funds|upfront cost exceeds',
      'underpriced|fee ?too ?low|gas ?price|fee per gas|priority fee|base fee|fee cap',
      'exceeds the configured cap|intrinsic gas|gas ?limit|nonce (is )?too high',
      'invalid (sender|chain ?id|signature)|replay-protected|type not supported',
      'oversized data|initcode size|tx data is invalid|txpool is full|in-flight transaction limit',
      'in black-list|gapped-nonce tx',
    ].join('|'),
    'i',
  ),
});

interface Dialect {
  node: NodeClient;
  prefix: string;
  /** The part of a block that has its number and time. */
  headerOf(block: Fields): Fields;
  /** What was paid for a unit of gas, where the receipt does not say. */
  priceOf(signed: SignedTransaction): bigint;
  /** A failure that the receipt's status does not tell. */
  failureIn?(receipt: Fields, signed: SignedTransaction, network: Network): Text | undefined;
}

export function followingOf(dialect: Dialect): Omit<Following, 'blockMs' | 'finalDepth'> {
  const ask = <T>(network: Network, method: string, params: unknown[], read: Reader<T>) =>
    askerOf(dialect.node)(network, `${dialect.prefix}_${method}`, params, read);

  function readBlock(result: unknown, field: string): Block {
    const block = readObject(result, field);
    const { number, timestamp } = dialect.headerOf(block);
    return {
      number: readQuantity(number, 'number'),
      hash: readBytes(block.hash, 'hash'),
      time: readTime(timestamp),
    };
  }

  function readMined(receipt: Fields, signed: SignedTransaction, network: Network): Mined {
    const quantity = (name: string): bigint | undefined =>
      optional(receipt[name], name, readQuantity);
    const problem = dialect.failureIn?.(receipt, signed, network);
    const price = quantity('effectiveGasPrice') ?? dialect.priceOf(signed);
    return {
      state: 'mined',
      succeeded: quantity('status') !== 0n && !problem,
      block: readQuantity(receipt.blockNumber, 'blockNumber'),
      blockHash: readBytes(receipt.blockHash, 'blockHash'),
      fee: (quantity('gasUsed') ?? 0n) * price + (quantity('l1Fee') ?? 0n),
      problem,
    };
  }

  const head: Following['head'] = (network) =>
    ask(network, 'getBlockByNumber', ['latest', false], readBlock);

  return {
    head,
    blockAt: (number, network) =>
      ask(network, 'getBlockByNumber', [toQuantity(number), false], (result, field) =>
        optional(result, field, readBlock),
      ),
    claimsOf: claimsNonce,
    async broadcast({ raw }, network) {
      await ask(network, 'sendRawTransaction', [raw], (hash) => hash);
    },
    judge,

    async status(signed, { network, address }) {
      const mined = await ask(network, 'getTransactionReceipt', [signed.hash], (receipt) =>
        isObject(receipt) && receipt.blockNumber ? readMined(receipt, signed, network) : undefined,
      );
      if (mined) return mined;
      if (await ask(network, 'getTransactionByHash', [signed.hash], isObject))
        return { state: 'waiting' };
      const count = await ask(network, 'getTransactionCount', [address, 'latest'], readQuantity);
      return { state: count > signed.nonce ? 'overtaken' : 'unknown' };
    },

    // The counts only lead to a block. The proof is the transaction in it.
    async findLoss({ nonce }, { network, address }) {
      const isUsedAt = async (block: bigint): Promise<boolean> =>
        (await ask(network, 'getTransactionCount', [address, toQuantity(block)], readQuantity)) >
        nonce;
      const { number } = await head(network);
      const block = await firstBlockWhere(isUsedAt, number).catch(ignoreForgotten);
      if (block === undefined) return undefined;
      return ask(network, 'getBlockByNumber', [toQuantity(block), true], (result, field) => {
        const all = optional(result, field, readObject)?.transactions ?? [];
        // Rollups and Quai also list transactions that have no nonce.
        const found = readList(all, field, readObject).find(
          (sent) =>
            optional(sent.nonce, field, readQuantity) === nonce &&
            readAddress(sent.from, field).toLowerCase() === address.toLowerCase(),
        );
        return found && { block, by: readBytes(found.hash, field) };
      });
    },
  };
}

export const following: Following = {
  ...followingOf({
    node,
    prefix: 'eth',
    headerOf: (block) => block,
    priceOf: (signed) => decodeSigned(signed).feeCap,
    failureIn: ({ logs }, signed, { traits }) =>
      traits?.includes('platon-system-contracts')
        ? systemFailure(decodeSigned(signed).to, logs)
        : undefined,
  }),
  recallsRefusal: ({ message }, { traits }) =>
    Boolean(traits?.includes('recalls-refusals')) && message === 'already known',
  blockMs: 2000,
  finalDepth: 12n,
  finalized: (network) =>
    askerOf(node)(network, 'eth_getBlockByNumber', ['finalized', false], (block) =>
      isObject(block) ? readQuantity(block.number, 'number') : undefined,
    ).catch(ignoreLack),
};
