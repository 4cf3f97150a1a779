// The worker's recording: in memory, and stored soon after each change.
import { inBackground, toErrorData } from '../../model/errors.ts';
import type { MetricEvent } from '../../model/metrics.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { setSink } from '../../platform/metrics.ts';
import { database, onStale } from '../../platform/storage/database.ts';
import { BUILT_IN_NETWORKS } from '../../state/networks.ts';
import { type Figures, type Report, seriesId } from './catalog.ts';
import { add, figuresOf, type Recording } from './series.ts';
import { changeEntry, readEntry, removeEntry, writeEntry } from './store.ts';

/** A browser stops a worker only when it has been idle for far longer. */
const STORE_AFTER_MS = 1000;
const MAX_EARLY_EVENTS = 100;

let recording: Recording | undefined;
let storing: ReturnType<typeof setTimeout> | undefined;

const withSwitchLock = <T>(task: () => Promise<T>): Promise<T> => exclusive('metrics', task);

function store(): void {
  storing = undefined;
  inBackground(changeEntry('recording', (stored) => recording ?? stored));
}

/** A site may have chosen an added network's id, and could have put anything into it. */
function withoutAddedNetwork(event: MetricEvent): MetricEvent {
  const network = event.labels?.network;
  if (network === undefined || BUILT_IN_NETWORKS.some(({ id }) => id === network)) return event;
  return { ...event, labels: { ...event.labels, network: 'added' } };
}

function record(event: MetricEvent): void {
  if (!recording) return;
  try {
    add(recording, withoutAddedNetwork(event), Date.now());
    storing ??= setTimeout(store, STORE_AFTER_MS);
  } catch (error) {
    console.warn(toErrorData(error).message);
  }
}

function recordInto(next: Recording | undefined): void {
  clearTimeout(storing);
  storing = undefined;
  recording = next;
  setSink(next && record);
}

/** The database was erased or closed under us. What it holds now decides. */
async function checkStillOn(): Promise<void> {
  if (recording && !(await readEntry('recording'))) recordInto(undefined);
}

/**
 * Once in a worker's life, and nothing waits for it. The request that woke the worker may end
 * before the switch has been read, so the first events are held until then.
 */
export function resumeRecording(): Promise<boolean> {
  const early: MetricEvent[] = [{ name: 'worker/starts' }];
  setSink((event) => early.length < MAX_EARLY_EVENTS && early.push(event));
  onStale(() => inBackground(withSwitchLock(checkStillOn)));
  return withSwitchLock(async () => {
    recordInto(await readEntry('recording').catch(() => undefined));
    early.forEach(record);
    return recording !== undefined;
  });
}

/** Switching off erases what was recorded. */
export function setRecording(isOn: boolean): Promise<void> {
  return withSwitchLock(async () => {
    if (isOn && recording) return;
    const next = isOn ? { since: Date.now(), series: new Map() } : undefined;
    await (next ? writeEntry('recording', next) : removeEntry('recording'));
    recordInto(next);
  });
}

/** Read when asked for, so that they cannot drift from what they measure. */
async function gauges(): Promise<Figures[]> {
  const db = await database();
  const [waiting, pending] = await Promise.all([
    db.count('approvals'),
    db.countFromIndex('activity', 'status', 'pending'),
  ]);
  return [
    { name: 'approvals/waiting', labels: {}, value: waiting },
    { name: 'transactions/pending', labels: {}, value: pending },
  ];
}

/** Nothing while metrics are off. */
export function currentReport(): Promise<Report | undefined> {
  return withSwitchLock(async () => {
    if (!recording) return undefined;
    const at = Date.now();
    const idOf = ({ name, labels }: Figures): string => seriesId(name, labels);
    const series = [...figuresOf(recording, at), ...(await gauges())].sort(
      (a, b) => a.name.localeCompare(b.name) || idOf(a).localeCompare(idOf(b)),
    );
    return { since: recording.since, at, series };
  });
}
