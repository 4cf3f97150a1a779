// EIP-5792. A key alone cannot make calls atomic, and these methods say so.
import { bytesToHex } from 'viem';
import {
  chainIdOf,
  readAddress,
  readCall,
  refuseUnsupported,
  type Transaction,
} from '../../chains/evm/index.ts';
import { Code, CodedError, invalid } from '../../model/errors.ts';
import {
  isObject,
  optional,
  readArray,
  readLabel,
  readList,
  readObject,
  readQuantity,
  toQuantity,
} from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { type Batch, findBatch, sentSteps } from '../../pipeline/outbox/batch-store.ts';
import type { Activity } from '../../pipeline/outbox/store.ts';
import type { Methods, SiteView } from '../../pipeline/router/method.ts';
import { fromNode } from '../../platform/node/client.ts';
import { getNetwork, listNetworks } from '../../state/networks.ts';
import { signingAccount } from '../granted.ts';
import { relay } from './reads.ts';
import { showBatch } from './show-batch.ts';
import { otherChainId, type TransactionRules } from './transactions.ts';

const MAX_CALLS = 50;
const MAX_ID_LENGTH = 8194;

/** Under the id of its grant or session, so that no dApp can see or claim another's batch. */
const keyPrefix = ({ grant, session }: SiteView): string => `${(session ?? grant)?.id} `;
const readBatchId = (value: unknown, field: string): string =>
  readLabel(value, field, MAX_ID_LENGTH);

function refuseRequiredCapabilities(value: unknown): void {
  for (const [name, capability] of Object.entries(
    optional(value, 'capabilities', readObject) ?? {},
  )) {
    if (!isObject(capability) || capability.optional !== true) {
      throw new CodedError(
        Code.unsupportedCapability,
        `The capability ${name.slice(0, 64)} is not supported.`,
      );
    }
  }
}

function readCalls(fields: Record<string, unknown>): Transaction[] {
  const { length } = readArray(fields.calls, 'calls');
  if (length === 0) throw invalid('calls', 'there are none');
  if (length > MAX_CALLS)
    throw new CodedError(Code.batchTooLarge, `A batch may have ${MAX_CALLS} calls.`);
  if (fields.atomicRequired !== undefined && typeof fields.atomicRequired !== 'boolean') {
    throw invalid('atomicRequired', 'expected true or false');
  }
  if (fields.atomicRequired)
    throw new CodedError(Code.atomicityUnsupported, 'Valise cannot send calls atomically.');
  refuseRequiredCapabilities(fields.capabilities);
  refuseUnsupported(fields);
  return readList(fields.calls, 'calls', (value, field) => {
    const call = readObject(value, field);
    refuseRequiredCapabilities(call.capabilities);
    return readCall(call, `${field}.`);
  });
}

async function ownBatch(id: unknown, view: SiteView): Promise<Batch> {
  const batch = await findBatch(keyPrefix(view) + readBatchId(id, 'id'));
  if (!batch) throw new CodedError(Code.unknownBatch, 'This site has sent no batch with that id.');
  return batch;
}

function statusCode({ state }: Batch, sent: Activity[]): number {
  if (state === 'running' || sent.some(({ status }) => status === 'pending')) return 100;
  if (state === 'done') return 200;
  if (sent.some(({ status }) => status === 'confirmed')) return 600;
  return sent.some(({ status }) => status === 'failed') ? 500 : 400;
}

async function receiptOf(network: Network, { hash }: Activity): Promise<unknown> {
  const receipt = await relay(network, 'eth_getTransactionReceipt', [hash], undefined);
  return fromNode('eth_getTransactionReceipt', () => {
    const { logs, status, blockHash, blockNumber, gasUsed, transactionHash } = readObject(
      receipt,
      'receipt',
    );
    const brief = readList(logs, 'logs', readObject).map(({ address, data, topics }) => ({
      address,
      data,
      topics,
    }));
    return { logs: brief, status, blockHash, blockNumber, gasUsed, transactionHash };
  });
}

/** A peer hears of its session's chains alone. Unasked, so does a site of its own. */
async function chainsFor(view: SiteView, isAsked: boolean): Promise<Network[]> {
  const { network, session } = view;
  if (!session && !isAsked) return [network];
  return (await listNetworks()).filter(({ id }) => session?.chainIds.includes(id) ?? true);
}

export async function capabilities(
  [address, chainIds]: unknown[],
  view: SiteView,
  serves: (network: Network) => boolean,
): Promise<object> {
  const asked = optional(address, 'address', readAddress);
  if (asked) signingAccount(view, asked);
  const wanted = optional(chainIds, 'chainIds', (value, field) =>
    readList(value, field, readQuantity),
  );
  const known = (await chainsFor(view, wanted !== undefined)).filter(serves);
  const chains = known.map(chainIdOf).filter((id) => wanted?.includes(id) ?? true);
  return Object.fromEntries(
    chains.map((id) => [toQuantity(id), { atomic: { status: 'unsupported' } }]),
  );
}

export async function callsStatus([id]: unknown[], view: SiteView): Promise<object> {
  const batch = await ownBatch(id, view);
  const [network, sent] = await Promise.all([getNetwork(batch.networkId), sentSteps(batch)]);
  const mined = sent.filter(({ block }) => block !== undefined);
  return {
    version: '2.0.0',
    id,
    chainId: toQuantity(chainIdOf(network)),
    status: statusCode(batch, sent),
    atomic: false,
    receipts: await Promise.all(mined.map((step) => receiptOf(network, step))),
  };
}

export function batchMethods(
  rules: TransactionRules,
  serves: (network: Network) => boolean,
): Methods {
  return {
    wallet_getCapabilities: {
      access: 'connected',
      answer: (params, view) => capabilities(params, view, serves),
    },
    wallet_sendCalls: {
      access: 'connected',
      async ask([request], view) {
        const fields = readObject(request, 'params[0]');
        const account = signingAccount(
          view,
          optional(fields.from, 'from', readAddress) ?? view.accounts[0]?.address,
        );
        const other = otherChainId(fields.chainId, view.network, rules);
        if (other !== undefined) {
          throw new CodedError(
            Code.unsupportedChain,
            `This site is not on chain ${other}. Switch to it first.`,
          );
        }
        const transactions = readCalls(fields);
        const id =
          optional(fields.id, 'id', readBatchId) ??
          bytesToHex(crypto.getRandomValues(new Uint8Array(32)));
        const batchId = keyPrefix(view) + id;
        if (await findBatch(batchId))
          throw new CodedError(Code.duplicateBatch, 'A batch with this id was already sent.');
        return { kind: 'transact', ...account, transactions, delivery: { to: 'batch', batchId } };
      },
      reply: (batchId, view) => ({ id: `${batchId}`.slice(keyPrefix(view).length) }),
    },
    wallet_getCallsStatus: {
      access: 'connected',
      answer: callsStatus,
    },
    wallet_showCallsStatus: {
      access: 'connected',
      answer: async ([id], view) => showBatch((await ownBatch(id, view)).id),
    },
  };
}
