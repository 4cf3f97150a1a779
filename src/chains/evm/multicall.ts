// Many contract reads in one call, where the chain has Multicall3.
import { decodeAbiParameters, encodeAbiParameters } from 'viem';
import { chunksOf } from '../../model/chunks.ts';
import type { Hex } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { isOwnFault } from '../../platform/node/many.ts';
import type { ContractReader } from './tokens.ts';

export interface ContractCall {
  to: Hex;
  data: Hex;
}

const USUAL_ADDRESS = '0xcA11bde05977b3631167028862bE2a173976CA11';
const OTHER_ADDRESSES: Record<string, string> = {
  'eip155:50': '0x0B1795ccA8E4eC4df02346a082df54D437F8D9aF',
};
const CALLS_AT_ONCE = 100;

const AGGREGATE3 = '0x82ad56cb';
const CALLS = [
  { type: 'tuple[]', components: [{ type: 'address' }, { type: 'bool' }, { type: 'bytes' }] },
] as const;
const RESULTS = [{ type: 'tuple[]', components: [{ type: 'bool' }, { type: 'bytes' }] }] as const;

function decodeResults(answer: Hex): (Hex | undefined)[] {
  try {
    const [results] = decodeAbiParameters(RESULTS, answer);
    return results.map(([succeeded, data]) => (succeeded ? data : undefined));
  } catch {
    return [];
  }
}

/** Gives nothing for a call that failed, nor for any call where there is no Multicall3. */
export async function multicall(
  calls: ContractCall[],
  network: Network,
  reader: ContractReader,
): Promise<(Hex | undefined)[]> {
  const address = OTHER_ADDRESSES[network.id] ?? USUAL_ADDRESS;
  const results: (Hex | undefined)[] = [];
  for (const chunk of chunksOf(calls, CALLS_AT_ONCE)) {
    const input = encodeAbiParameters(CALLS, [
      chunk.map(({ to, data }) => [to, true, data] as const),
    ]);
    const answer = await reader
      .call(network, address, AGGREGATE3 + input.slice(2))
      .catch((error: unknown) => {
        if (!isOwnFault(error)) throw error;
      });
    if (answer === '0x') break;
    const decoded = typeof answer === 'string' ? decodeResults(answer) : [];
    results.push(...chunk.map((_call, at) => decoded[at]));
  }
  return results;
}
