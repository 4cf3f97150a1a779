import type { Capability } from '../../model/capability.ts';
import { readArray, readObject } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { say } from '../../model/words/say.ts';
import { isUnasked } from '../../platform/node/unasked.ts';
import { node } from './node.ts';

/** The smallest call of each method. None names an account. */
const TRIALS = [
  {
    name: say('evm.canPreview'),
    method: 'eth_simulateV1',
    params: [{ blockStateCalls: [{ calls: [] }] }, 'latest'],
    read: readArray,
  },
  {
    name: say('evm.hasFeeHistory'),
    method: 'eth_feeHistory',
    params: ['0x1', 'latest', []],
    read: readObject,
  },
];

export function capabilities(network: Network): Promise<Capability[]> {
  return Promise.all(
    TRIALS.map(async ({ name, method, params, read }) => {
      try {
        read(await node.call(network, method, params), 'result');
        return { name, method, isSupported: true };
      } catch (error) {
        const isPassing = isUnasked(error, 'throttled', 'down', 'lagging');
        return isPassing ? { name, method } : { name, method, isSupported: false };
      }
    }),
  );
}
