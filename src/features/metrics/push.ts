// Pushes to the person's own InfluxDB. An alarm paces them, so nothing keeps the worker alive.
import browser from 'webextension-polyfill';
import { openBox } from '../../keys/vault/box.ts';
import { LockedError } from '../../keys/vault/lock.ts';
import { inBackground, reasonOf } from '../../model/errors.ts';
import { atField } from '../../model/field-error.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { say } from '../words.ts';
import { writeToInflux } from './influx.ts';
import { currentReport, resumeRecording, setRecording } from './recorder.ts';
import { changeEntry, type MetricsEntries, readEntry, removeEntry, writeEntry } from './store.ts';
import {
  type Credentials,
  type InfluxForm,
  type InfluxTarget,
  keeps,
  readInfluxForm,
} from './target.ts';

export const PUSH_ALARM = 'push-metrics';

/** The credentials open for this server alone, whatever else is changed in the database. */
const labelOf = ({ url }: InfluxTarget): string => `influx ${url}`;

/** The alarm exists while there is both something to push and somewhere to push it. */
function schedule(): Promise<void> {
  return exclusive('push-alarm', async () => {
    const isWanted = (await readEntry('influx')) && (await readEntry('recording'));
    if (!isWanted) await browser.alarms.clear(PUSH_ALARM);
    // Made again at each start of a busy worker, it would never come due.
    else if (!(await browser.alarms.get(PUSH_ALARM)))
      await browser.alarms.create(PUSH_ALARM, { periodInMinutes: 1 });
  });
}

/** At each start of the worker. An alarm may not outlive a restart of the browser. */
export function startMetrics(): void {
  inBackground(resumeRecording().then((isOn) => (isOn ? schedule() : undefined)));
}

export async function switchMetrics(isOn: boolean): Promise<void> {
  await setRecording(isOn);
  await schedule();
}

async function credentialsOf(influx: MetricsEntries['influx']): Promise<Credentials | undefined> {
  if (!influx.credentials) return undefined;
  return (await openBox()).open<Credentials>(labelOf(influx.target), influx.credentials);
}

/** Its failure is stored for the screen. Each push holds all the counts, so a missed one loses none. */
export async function pushMetrics(): Promise<void> {
  const [influx, report] = await Promise.all([readEntry('influx'), currentReport()]);
  if (!influx || !report) return schedule();
  const problem = await credentialsOf(influx)
    .then((credentials) => writeToInflux(report, influx.target, credentials))
    .then(
      () => undefined,
      (error: unknown) => (error instanceof LockedError ? say('influx.locked') : reasonOf(error)),
    );
  const settingsOf = ({ target, credentials }: typeof influx): string =>
    JSON.stringify([target, credentials]);
  // The settings may have changed while the server took its time.
  await changeEntry('influx', (stored) =>
    settingsOf(stored) === settingsOf(influx)
      ? { ...stored, lastPush: { at: report.at, problem } }
      : stored,
  );
}

function keepLocked(error: unknown): undefined {
  if (error instanceof LockedError) throw error;
  return undefined;
}

export async function saveInflux(form: InfluxForm): Promise<void> {
  const before = await readEntry('influx');
  // Those that no longer decrypt must not stop their replacement.
  const stored = before && (await credentialsOf(before).catch(keepLocked));
  const kept = stored && keeps(form, stored) ? stored : undefined;
  const { target, credentials } = readInfluxForm(form, kept);
  if (kept && target.url !== before?.target.url)
    throw atField(
      form.version === 1 ? 'influx-password' : 'influx-token',
      say('influx.otherServer'),
    );
  const sealed = credentials && (await (await openBox()).seal(labelOf(target), credentials));
  await writeEntry('influx', { target, credentials: sealed });
  await schedule();
}

export async function forgetInflux(): Promise<void> {
  await removeEntry('influx');
  await schedule();
}
