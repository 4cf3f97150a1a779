import { useEffect, useState } from 'preact/hooks';
import type { Facts } from '../../../features/payment-files/rows.ts';
import { type Precedent, precedentsById } from '../../../features/payment-files/standing.ts';
import {
  type Entry,
  entriesAfter,
  listRuns,
  type Run,
} from '../../../features/payment-files/store.ts';
import { onChange } from '../../../platform/changes.ts';
import { database } from '../../../platform/storage/database.ts';
import type { Loaded } from '../../hooks.ts';
import { errorText } from '../../words.ts';
import { call } from '../../worker.ts';

/** A run changes the ledger many times a second, and each reading redraws the table. */
const REST_MS = 300;

export interface Ledger {
  runs: Run[];
  precedents: Map<string, Precedent[]>;
  running: Facts['running'];
  hasPending: boolean;
  /** Spare records that do not decrypt. */
  unreadable: number;
}

/** A run's file may be large, so each is read once. */
async function tokensOfRunning(runs: Run[], known: Facts['running']): Promise<Facts['running']> {
  const db = await database();
  const running: Facts['running'] = new Map();
  for (const { id } of runs.filter(({ state }) => state === 'running'))
    running.set(id, known.get(id) ?? new Set((await db.get('runFiles', id))?.tokens));
  return running;
}

/** The ledger, mended from its spare first. After that only what changes is read. */
export function useLedger(): Loaded<Ledger> {
  const [loaded, setLoaded] = useState<Loaded<Ledger>>({});
  useEffect(() => {
    let isCurrent = true;
    let changed = Promise.withResolvers<void>();
    const stopListening = onChange(() => changed.resolve());
    async function follow(): Promise<void> {
      const unreadable = await call('mendLedger');
      const entries = new Map<string, Entry>();
      let running: Facts['running'] = new Map();
      let [revision, lastRuns] = [0, ''];
      while (isCurrent) {
        changed = Promise.withResolvers();
        // In this order: a run that is seen to have ended has all its entries.
        const runs = await listRuns();
        const news = await entriesAfter(revision);
        for (const entry of news) entries.set(entry.id, entry);
        revision = news.at(-1)?.revision ?? revision;
        const states = `runs ${runs.map(({ id, state }) => id + state)}`;
        if (news.length > 0 || states !== lastRuns) {
          const all = [...entries.values()];
          const hasPending = all.some(({ state }) => state === 'pending');
          running = await tokensOfRunning(runs, running);
          const precedents = precedentsById(all);
          setLoaded({ value: { runs, precedents, running, hasPending, unreadable } });
        }
        lastRuns = states;
        await Promise.all([changed.promise, new Promise((wake) => setTimeout(wake, REST_MS))]);
      }
    }
    follow().catch((error: unknown) => setLoaded({ error: errorText(error) }));
    return () => {
      isCurrent = false;
      stopListening();
    };
  }, []);
  return loaded;
}
