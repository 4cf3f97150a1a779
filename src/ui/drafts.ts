// What is typed into a form outlasts a lock, an errand to another screen, and a popup that closes.
// It goes when the person goes anywhere else. It stays in memory, and is no place for a password.
import { useLayoutEffect, useState } from 'preact/hooks';
import { inBackground } from '../model/errors.ts';
import { sessionItem } from '../platform/storage/session.ts';
import { currentRoute, isPopup } from './route.ts';
import { firstPath } from './trail.ts';

const POPUP_KEEPS_MS = 10 * 60_000;

export interface DraftRules {
  /** The paths of the screens that the form sends people to, and that lead back to it. */
  errands?: string[];
  /** It never leaves this page. */
  isPrivate?: boolean;
}

interface Draft<T> {
  value: T;
  paths: string[];
  /** Made while the popup's copy is being read, and to be made again on that copy. */
  early?: ((before: T) => T)[];
}

const drafts = new Map<string, Draft<unknown>>();
const popupCopy = <T>(name: string) => sessionItem<{ value: T; at: number }>(`draft:${name}`);

addEventListener('hashchange', () => {
  const { path } = currentRoute();
  for (const [name, { paths }] of drafts) {
    if (paths.includes(path)) continue;
    drafts.delete(name);
    if (isPopup()) inBackground(popupCopy(name).remove());
  }
});

/** As `useState`. `name` tells it from every other form, and from this one for another record. */
export function useDraft<T>(
  name: string,
  blank: T,
  { errands = [], isPrivate }: DraftRules = {},
): [T, (change: (before: T) => T) => void] {
  const [, redraw] = useState({});
  const isCopied = isPopup() && !isPrivate;
  const draft = (drafts.get(name) as Draft<T> | undefined) ?? {
    ...{ value: blank, paths: [currentRoute().path, ...errands] },
    // The popup opens a tab for an errand that it is too small for, such as the scanner.
    early: isCopied || errands.includes(firstPath()) ? [] : undefined,
  };
  drafts.set(name, draft as Draft<unknown>);

  function set(value: T): void {
    draft.value = value;
    if (isCopied && !draft.early && drafts.get(name) === draft)
      inBackground(popupCopy(name).set({ value, at: Date.now() }));
    redraw({});
  }
  async function takeCopy(): Promise<void> {
    const copy = await popupCopy<T>(name).get();
    const { early } = draft;
    draft.early = undefined;
    if (!isCopied) inBackground(popupCopy(name).remove());
    if (early && copy && Date.now() < copy.at + POPUP_KEEPS_MS)
      set(early.reduce((value, change) => change(value), copy.value));
    else if (early?.length) set(draft.value);
  }
  useLayoutEffect(() => {
    if (draft.early) inBackground(takeCopy());
  }, [draft]);

  return [
    draft.value,
    (change) => {
      draft.early?.push(change);
      set(change(draft.value));
    },
  ];
}
