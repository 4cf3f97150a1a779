import { useRef, useState } from 'preact/hooks';
import type { Probe } from '../../../features/networks/health.ts';
import type { Capability } from '../../../model/capability.ts';
import { inBackground } from '../../../model/errors.ts';
import type { Network } from '../../../model/network.ts';
import { errorText } from '../../words.ts';
import { call } from '../../worker.ts';
import { appended, usePolling } from './polling.ts';
import type { Reading } from './standing.ts';

export const PROBE_SECONDS = 5;
/** A trial that got no answer is made again once a minute. */
const RETRY_ROUNDS = 12;

export interface Probed {
  history: Reading[];
  capabilities?: Capability[];
}

/** What has been learnt of each URL of one network, by URL. */
export function useProbes({ id: networkId, rpcUrls }: Network): Record<string, Probed> {
  const [probed, setProbed] = useState<Record<string, Probed>>({});
  const { current: run } = useRef({
    round: 0,
    busy: new Set<string>(),
    due: new Map<string, number>(),
  });
  const change = (url: string, of: (before: Probed) => Partial<Probed>): void =>
    setProbed((all) => {
      const before = all[url] ?? { history: [] };
      return { ...all, [url]: { ...before, ...of(before) } };
    });

  async function tryCapabilities(url: string, round: number): Promise<void> {
    run.due.set(url, round + RETRY_ROUNDS);
    const capabilities = await call('nodeCapabilities', { networkId, url });
    if (capabilities.every(({ isSupported }) => isSupported !== undefined))
      run.due.set(url, Number.POSITIVE_INFINITY);
    change(url, () => ({ capabilities }));
  }

  async function probe(url: string, round: number): Promise<void> {
    run.busy.add(url);
    const result = await call('probeNode', { networkId, url }).catch(
      (error: unknown): Probe => ({ state: 'dead', problem: errorText(error) }),
    );
    run.busy.delete(url);
    change(url, ({ history }) => ({ history: appended(history, { ...result, round }) }));
    if (result.state === 'answers' && round >= (run.due.get(url) ?? 0))
      await tryCapabilities(url, round);
  }

  usePolling(() => {
    run.round++;
    for (const url of rpcUrls) if (!run.busy.has(url)) inBackground(probe(url, run.round));
  }, PROBE_SECONDS * 1000);
  return probed;
}
