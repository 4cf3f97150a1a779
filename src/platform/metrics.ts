// What the rest of the worker calls. While metrics are off, each is one test of `sink`.

import type { MetricEvent } from '../model/metrics.ts';

/** Never throws. */
type Sink = (event: MetricEvent) => void;

let sink: Sink | undefined;

export function setSink(next: Sink | undefined): void {
  sink = next;
}

function time(work: Promise<unknown>, event: MetricEvent, onError: (error: unknown) => void): void {
  const start = performance.now();
  const stop = (): void => sink?.({ ...event, ms: performance.now() - start });
  work.then(stop, (error: unknown) => {
    stop();
    onError(error);
  });
}

/** `method` must have been found in a table of ours. Gives back the same promise. */
export function timeRequest<T>(method: string, work: Promise<T>): Promise<T> {
  if (!sink) return work;
  const labels = { method };
  time(work, { name: 'requests', labels }, () => sink?.({ name: 'requests/failed', labels }));
  return work;
}

/** It takes no name: one that a site made up could hold anything. */
export function countUnsupported(): void {
  sink?.({ name: 'requests/unsupported' });
}

/** A node's refusal, such as a revert, is an answer. Gives back the same promise. */
export function timeNodeCall<T>(
  networkId: string,
  work: Promise<T>,
  isUnanswered: (error: unknown) => boolean,
): Promise<T> {
  if (!sink) return work;
  const labels = { network: networkId };
  time(work, { name: 'node/calls', labels }, (error) => {
    if (isUnanswered(error)) sink?.({ name: 'node/unanswered', labels });
  });
  return work;
}

export function countApproval(kind: string, verdict: 'approved' | 'refused'): void {
  sink?.({ name: 'approvals', labels: { kind, verdict } });
}

interface Counted {
  networkId: string;
  status: string;
  createdAt: number;
  block?: bigint;
}

/** For a record that has just been stored with a new status. */
export function countTransaction({ networkId: network, status, createdAt, block }: Counted): void {
  if (!sink) return;
  sink({
    name: 'transactions',
    labels: { network, status: status === 'pending' ? 'sent' : status },
  });
  if (block !== undefined)
    sink({ name: 'transactions/mining', labels: { network }, ms: Date.now() - createdAt });
}
