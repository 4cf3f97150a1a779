// Filters and subscriptions over plain HTTP. The worker keeps nothing: each is a cursor that the
// page's bridge holds, and that moves only with a reply, so a restart can neither skip nor repeat.

import { bytesToHex } from 'viem';
import { readAddress } from '../../chains/evm/index.ts';
import { min } from '../../model/amount.ts';
import { Code, CodedError, invalid } from '../../model/errors.ts';
import {
  isObject,
  optional,
  readBytes,
  readList,
  readObject,
  readQuantity,
  toQuantity,
} from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import type { Watch } from '../../model/page-messages.ts';
import { headOf, pacedHeadOf } from '../../pipeline/heads.ts';
import type { MethodContext, Methods } from '../../pipeline/router/method.ts';
import { fromNode } from '../../platform/node/client.ts';
import { mayAskLess } from '../../platform/node/json-rpc.ts';
import type { Namespace } from '../connection.ts';
import { relay } from './reads.ts';
import { sharing } from './sharing.ts';

const POLL_MS = 1000;
/** A page that has fallen behind catches up over several polls. */
const MAX_BLOCKS_PER_POLL = 20n;
const MAX_LOG_RANGE = 1000n;
const BLOCK_TAGS = ['earliest', 'latest', 'pending', 'safe', 'finalized', 'committed'];

/** Asks the network's node, by a method's name after its prefix. */
export type AskNode = (network: Network, method: string, params: unknown[]) => Promise<unknown>;

interface Filter {
  /** A block filter gives hashes, and `newHeads` gives headers. */
  kind: 'hashes' | 'heads' | 'logs';
  networkId: string;
  /** The first block that has not been reported. */
  next: string;
  criteria: Criteria;
  /** A subscription, which our bridge polls. A site's own poll is always answered afresh. */
  isPaced: boolean;
}

interface Criteria {
  address?: string[];
  topics?: (string | string[] | null)[];
  fromBlock?: string;
  toBlock?: string;
}

function readBlock(value: unknown, field: string): string {
  return typeof value === 'string' && BLOCK_TAGS.includes(value)
    ? value
    : toQuantity(readQuantity(value, field));
}

function readTopic(value: unknown, field: string): string | string[] | null {
  return Array.isArray(value)
    ? readList(value, field, readBytes)
    : (optional(value, field, readBytes) ?? null);
}

function readCriteria(value: unknown): Criteria {
  const fields = readObject(value ?? {}, 'filter');
  return {
    address: optional(fields.address, 'address', (given, field) =>
      readList([given].flat(), field, readAddress),
    ),
    topics: optional(fields.topics, 'topics', (given, field) => readList(given, field, readTopic)),
    fromBlock: optional(fields.fromBlock, 'fromBlock', readBlock),
    toBlock: optional(fields.toBlock, 'toBlock', readBlock),
  };
}

/** A filter ends when its site moves to another network. */
function heldFilter(id: unknown, { watchState: state, network, setWatch }: MethodContext): Filter {
  if (isObject(state) && state.networkId === network.id) {
    const kind = state.kind === 'logs' || state.kind === 'heads' ? state.kind : 'hashes';
    return {
      kind,
      networkId: network.id,
      next: `${state.next}`,
      criteria: readCriteria(state.criteria),
      isPaced: state.isPaced === true,
    };
  }
  setWatch({ id: `${id}`, state: null });
  throw new CodedError(Code.notFound, 'filter not found');
}

/** The items found, and the first block that they do not cover. */
type Changes = [items: unknown[], next: bigint];

async function newBlocks(
  ask: AskNode,
  network: Network,
  { kind }: Filter,
  from: bigint,
  head: bigint,
): Promise<Changes> {
  const count = Number(min(head - from + 1n, MAX_BLOCKS_PER_POLL));
  const numbers = Array.from({ length: count }, (_, offset) => toQuantity(from + BigInt(offset)));
  const items: unknown[] = [];
  for (const block of await Promise.all(
    numbers.map((number) => ask(network, 'getBlockByNumber', [number, false])),
  )) {
    // The node that answered may be behind the one that gave the head.
    if (!isObject(block)) break;
    const {
      transactions: _transactions,
      uncles: _uncles,
      withdrawals: _withdrawals,
      ...header
    } = block;
    items.push(kind === 'heads' ? header : block.hash);
  }
  return [items, from + BigInt(items.length)];
}

async function newLogs(
  ask: AskNode,
  network: Network,
  filter: Filter,
  from: bigint,
  head: bigint,
): Promise<Changes> {
  const { criteria } = filter;
  const end = criteria.toBlock?.startsWith('0x') ? BigInt(criteria.toBlock) : head;
  const to = min(min(head, end), from + MAX_LOG_RANGE - 1n);
  if (to < from) return [[], from];
  try {
    const logs = await ask(network, 'getLogs', [
      { ...criteria, fromBlock: toQuantity(from), toBlock: toQuantity(to) },
    ]);
    return [fromNode('getLogs', () => readList(logs, 'logs', readObject)), to + 1n];
  } catch (error) {
    // Nodes limit the range or the number of results, each in its own words.
    if (!mayAskLess(error) || to === from) throw error;
    return newLogs(ask, network, filter, from, from + (to - from) / 2n);
  }
}

/** Also serves families whose nodes have Ethereum's methods under another prefix. */
export function pollingMethods(prefix: string, ask: AskNode): Methods {
  const askOnce = sharing(ask);

  async function install(
    kind: Filter['kind'],
    criteria: Criteria,
    context: MethodContext,
    poll?: Watch['poll'],
  ): Promise<string> {
    const { network } = context;
    const id = bytesToHex(crypto.getRandomValues(new Uint8Array(16)));
    const first = (await headOf(network)).number + 1n;
    const wanted = criteria.fromBlock?.startsWith('0x') ? BigInt(criteria.fromBlock) : first;
    const state: Filter = {
      kind,
      networkId: network.id,
      next: toQuantity(wanted > first ? wanted : first),
      criteria,
      isPaced: Boolean(poll),
    };
    context.setWatch({ id, state, poll });
    return id;
  }

  function uninstall([id]: unknown[], { watchState, setWatch }: MethodContext): boolean {
    setWatch({ id: `${id}`, state: null });
    return isObject(watchState);
  }

  const answers: Record<string, (params: unknown[], context: MethodContext) => unknown> = {
    newBlockFilter: (_params, context) => install('hashes', {}, context),
    newFilter: ([criteria], context) => install('logs', readCriteria(criteria), context),
    subscribe([kind, criteria], context) {
      const poll = {
        method: `${prefix}_getFilterChanges`,
        everyMs: POLL_MS,
        messageType: `${prefix}_subscription`,
      };
      if (kind === 'newHeads') return install('heads', {}, context, poll);
      if (kind === 'logs') return install('logs', readCriteria(criteria), context, poll);
      throw invalid('subscription', 'expected newHeads or logs');
    },
    uninstallFilter: uninstall,
    unsubscribe: uninstall,
    getFilterLogs([id], context) {
      const { kind, criteria } = heldFilter(id, context);
      if (kind !== 'logs') throw invalid('filter', 'it is no log filter');
      return ask(context.network, 'getLogs', [criteria]);
    },
    async getFilterChanges([id], context) {
      const filter = heldFilter(id, context);
      const from = readQuantity(filter.next, 'filter');
      const { number: head } = await (filter.isPaced ? pacedHeadOf : headOf)(context.network);
      if (head < from) return [];
      const [items, next] = await (filter.kind === 'logs' ? newLogs : newBlocks)(
        filter.isPaced ? askOnce : ask,
        context.network,
        filter,
        from,
        head,
      );
      context.setWatch({ id: `${id}`, state: { ...filter, next: toQuantity(next) } });
      return items;
    },
  };
  return Object.fromEntries(
    Object.entries(answers).map(([name, answer]) => [
      `${prefix}_${name}`,
      { access: 'anyone', answer },
    ]),
  );
}

export function filterMethods(prefix: string, respelling: Namespace | undefined): Methods {
  return pollingMethods(prefix, (network, method, params) =>
    relay(network, `eth_${method}`, params, respelling),
  );
}
