import type { Capability } from '../../model/capability.ts';
import { readArray, readObject } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { say, type Words } from '../../model/words/say.ts';
import { askerOf } from '../../platform/node/client.ts';
import { isUnasked } from '../../platform/node/unasked.ts';
import { node } from './node.ts';
import { tryOverride } from './preview/trials.ts';

function capability(name: Words, method: string, trial: Promise<unknown>): Promise<Capability> {
  return trial.then(
    () => ({ name, method, isSupported: true }),
    (error: unknown) =>
      isUnasked(error, 'throttled', 'down', 'lagging')
        ? { name, method }
        : { name, method, isSupported: false },
  );
}

/** Tries the smallest call of each method. None names an account. */
export function capabilities(network: Network): Promise<Capability[]> {
  const ask = askerOf(node);
  async function previews(): Promise<Capability> {
    const name = say('evm.canPreview');
    const params = [{ blockStateCalls: [{ calls: [] }] }, 'latest'];
    const simulation = ask(network, 'eth_simulateV1', params, readArray);
    const best = await capability(name, 'eth_simulateV1', simulation);
    return best.isSupported === false ? capability(name, 'eth_call', tryOverride(network)) : best;
  }
  const history = ask(network, 'eth_feeHistory', ['0x1', 'latest', []], readObject);
  return Promise.all([previews(), capability(say('evm.hasFeeHistory'), 'eth_feeHistory', history)]);
}
