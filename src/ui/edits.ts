// A form over a stored record. It holds only what the person changed: the rest follows the record,
// so that a form left open never writes old values over newer ones.
import { useRef } from 'preact/hooks';
import { refusal } from '../model/refusal.ts';
import { type DraftRules, useDraft } from './drafts.ts';
import { reloadScreens } from './hooks.ts';
import { t } from './words.ts';

/** By field: what was stored when the person began to change it, and what they made of it. */
type Changes = Record<string, { from: unknown; to: unknown }>;

export interface Edits<T> {
  values: T;
  change(part: Partial<T>): void;
  /** Refuses once if a field that the person changed has also been changed elsewhere. */
  save(store: (values: T) => Promise<unknown>): Promise<void>;
  discard(): void;
}

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

function withChanges<T>(stored: T, changes: Changes): T {
  const changed = Object.entries(changes).map(([field, { to }]) => [field, to]);
  return { ...stored, ...Object.fromEntries(changed) };
}

/** Ends once the screens have drawn what they read. */
async function redrawn(reload: () => Promise<unknown>): Promise<void> {
  await reload();
  await new Promise((drawn) => setTimeout(drawn));
}

/** `reload` is for a record that `useStored` does not read. */
export function useEdits<T extends object>(
  name: string,
  stored: T,
  { reload = reloadScreens, ...rules }: DraftRules & { reload?(): Promise<unknown> } = {},
): Edits<T> {
  const [changes, setChanges] = useDraft<Changes>(name, {}, rules);
  const latest = useRef({ stored, changes });
  latest.current = { stored, changes };
  const now = (field: string): unknown => latest.current.stored[field as keyof T];
  const keep = (isKept: (field: string, change: Changes[string]) => boolean): void =>
    setChanges((all) => Object.fromEntries(Object.entries(all).filter((one) => isKept(...one))));

  function change(part: Partial<T>): void {
    for (const [field, to] of Object.entries(part))
      setChanges((all) => ({
        ...all,
        [field]: { from: (all[field] ?? { from: now(field) }).from, to },
      }));
  }

  async function save(store: (values: T) => Promise<unknown>): Promise<void> {
    // Word of a change may not have reached a tab that was in the background.
    await redrawn(reload);
    const saving = latest.current.changes;
    const clashing = Object.entries(saving).filter(
      ([field, { from, to }]) => !isSame(now(field), from) && !isSame(now(field), to),
    );
    for (const [field, { to }] of clashing)
      setChanges((all) => ({ ...all, [field]: { from: now(field), to } }));
    if (clashing.length > 0) throw refusal(t('ui.changedElsewhere'));
    await store(withChanges(latest.current.stored, saving));
    await reload();
    // What was typed meanwhile stays.
    keep((field, { to }) => !isSame(to, saving[field]?.to));
  }

  return { values: withChanges(stored, changes), change, save, discard: () => keep(() => false) };
}
