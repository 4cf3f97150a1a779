// The `metrics` store. Its writes are not announced: no other screen draws them.
import { database } from '../../platform/storage/database.ts';
import type { Recording } from './series.ts';
import type { InfluxTarget, PushResult } from './target.ts';

export interface MetricsEntries {
  /** Metrics are on exactly while this is there. */
  recording: Recording;
  /** `credentials` is encrypted. */
  influx: { target: InfluxTarget; credentials?: string; lastPush?: PushResult };
  /** Where the person's own node last served its metrics. */
  nodeUrl: string;
}

type Key = keyof MetricsEntries;

declare module '../../platform/storage/schema.ts' {
  interface Schema {
    metrics: { key: keyof MetricsEntries; value: MetricsEntries[keyof MetricsEntries] };
  }
}

export async function readEntry<K extends Key>(key: K): Promise<MetricsEntries[K] | undefined> {
  return (await database()).get('metrics', key) as Promise<MetricsEntries[K] | undefined>;
}

export async function writeEntry<K extends Key>(key: K, value: MetricsEntries[K]): Promise<void> {
  await (await database()).put('metrics', value, key);
}

/** In one transaction, so that late work cannot bring back an entry that has been erased. */
export async function changeEntry<K extends Key>(
  key: K,
  change: (stored: MetricsEntries[K]) => MetricsEntries[K],
): Promise<void> {
  const { store, done } = (await database()).transaction('metrics', 'readwrite');
  const write = store
    .get(key)
    .then((stored) => stored && store.put(change(stored as MetricsEntries[K]), key));
  await Promise.all([write, done]);
}

export async function removeEntry(key: Key): Promise<void> {
  await (await database()).delete('metrics', key);
}
