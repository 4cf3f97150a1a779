import { Code, invalid } from '../../model/errors.ts';
import { readObject } from '../../model/fields.ts';
import { type Network, referenceOf } from '../../model/network.ts';
import { askerOf, createNodeClient } from '../../platform/node/client.ts';
import { judge, passingFailureIn } from '../../platform/node/excuses.ts';
import { NodeError } from '../../platform/node/json-rpc.ts';

export const toNetworkId = (chainId: bigint): string => `starcoin:${chainId}`;
export const chainIdOf = (network: Network): number => Number(referenceOf(network.id));

/** Nodes write a u64 as decimal digits in some places, and as a number in others. */
export function readU64(value: unknown, field: string): bigint {
  const isExact = typeof value === 'string' || Number.isSafeInteger(value);
  if (!isExact || !/^\d{1,20}$/.test(`${value}`) || BigInt(`${value}`) >> 64n)
    throw invalid(field, 'expected a u64');
  return BigInt(`${value}`);
}

export const node = createNodeClient({
  method: 'chain.id',
  toNetworkId: (result) => toNetworkId(readU64(readObject(result, 'result').id, 'id')),
  judge(failed) {
    // Its nodes give what the Move VM refuses as an internal error.
    const { method, error, status } = failed;
    const isTheVms = method.startsWith('contract.') && error.code === Code.internal;
    return isTheVms && status < 500 ? (passingFailureIn(error.message) ?? 'answer') : judge(failed);
  },
});

export const ask = askerOf(node);

/** For `.catch`: the node's refusal gives nothing, and a dead node's error goes through. */
export function ignoreRefusal(error: unknown): undefined {
  if (error instanceof NodeError) return undefined;
  throw error;
}

/** In seconds. Expiry is set by this and not by our clock, which a test chain need not follow. */
export function askTime(network: Network): Promise<bigint> {
  return ask(network, 'node.info', [], (info, field) =>
    readU64(readObject(info, field).now_seconds, 'now_seconds'),
  );
}
