// What a dApp may ask of the node. Each call is rebuilt from what was read, never passed on.
import { toDecimal } from '../../model/amount.ts';
import { readLabel, readList, readObject } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import type { PeerView } from '../shared/peer.ts';
import { readUint } from './bytes.ts';
import { dryRun, faultError, type Trial } from './dry-run.ts';
import { askNetworkFee } from './fees.ts';
import { GAS_DECIMALS } from './networks.ts';
import { ask } from './node.ts';
import type { FeeRule, Transaction } from './transaction.ts';
import { askSignings } from './witnesses.ts';

const MAX_ID_LENGTH = 128;

export async function testInvoke(transaction: Transaction, network: Network): Promise<Trial> {
  const trial = await dryRun(transaction, network);
  if (trial.fault) throw faultError(trial.fault);
  return trial;
}

/** With all eight decimals, as dappkit writes it. */
function toGas(value: bigint): string {
  const [whole, fraction = ''] = toDecimal(value, GAS_DECIMALS).split('.');
  return `${whole}.${fraction.padEnd(GAS_DECIMALS, '0')}`;
}

export async function calculateFee(
  transaction: Transaction,
  { network, accounts: [account] }: PeerView,
): Promise<unknown> {
  const fee = async (rule: FeeRule, askNeeded: () => Promise<bigint>): Promise<bigint> =>
    'exactly' in rule ? rule.exactly : rule.extra + (await askNeeded());
  const [systemFee, networkFee] = await Promise.all([
    fee(transaction.systemFee, async () => (await testInvoke(transaction, network)).gasUsed),
    fee(transaction.networkFee, async () =>
      askNetworkFee(transaction, await askSignings(transaction, { ...account, network }), network),
    ),
  ]);
  return {
    networkFee: toGas(networkFee),
    systemFee: toGas(systemFee),
    total: Number(toGas(systemFee + networkFee)),
  };
}

export function traverseIterator(
  [session, iterator, count]: unknown[],
  network: Network,
): Promise<unknown> {
  const params = [
    readLabel(session, 'sessionId', MAX_ID_LENGTH),
    readLabel(iterator, 'iteratorId', MAX_ID_LENGTH),
    Number(readUint(count, 'count', 31)),
  ];
  return ask(network, 'traverseiterator', params, (items, field) =>
    readList(items, field, readObject).map(({ type, value }) => ({ type, value })),
  );
}

/** It names the node that answered, by its origin alone: a path or query may hold an API key. */
export async function getNetworkVersion(network: Network): Promise<unknown> {
  let failure: unknown;
  for (const url of network.rpcUrls) {
    try {
      const version = await ask({ ...network, rpcUrls: [url] }, 'getversion', [], readObject);
      return { ...version, rpcAddress: new URL(url).origin };
    } catch (error) {
      failure = error;
    }
  }
  throw failure;
}
