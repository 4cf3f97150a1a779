import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { onChange } from '../platform/changes.ts';
import { forgetCaches } from '../platform/storage/database.ts';
import { errorText } from './words.ts';

/** Neither while it loads. */
export interface Loaded<T> {
  value?: T;
  error?: string;
}

const reloaders = new Set<() => Promise<void>>();

/** Ends when every screen has what is stored now. Word of a change alone may come later. */
export async function reloadScreens(): Promise<void> {
  forgetCaches();
  await Promise.all([...reloaders].map((reload) => reload()));
}
onChange(reloadScreens);

/** Reads stored state now, and again whenever it changes. `key` names what is being read. */
export function useStored<T>(load: () => Promise<T>, key = ''): Loaded<T> {
  const [loaded, setLoaded] = useState<Loaded<T> & { key?: string }>({});
  useLayoutEffect(() => {
    let latest: Promise<void> | undefined;
    function reload(): Promise<void> {
      // A read that has been overtaken is dropped, and ends with the one that overtook it.
      const keep = (found: Loaded<T>): Promise<void> | void =>
        latest === read ? setLoaded({ ...found, key }) : latest;
      const read: Promise<void> = load().then(
        (value) => keep({ value }),
        (error: unknown) => keep({ error: errorText(error) }),
      );
      latest = read;
      return read;
    }
    void reload();
    reloaders.add(reload);
    return () => {
      latest = undefined;
      reloaders.delete(reload);
    };
  }, [key]);
  // What was read for another key belongs to another account or network.
  return loaded.key === key ? loaded : {};
}

/** A tab in the background never paints. */
const PAINT_TIMEOUT_MS = 250;
let hasPagePainted = false;

/** False until the page's first paint is on screen, so that it competes with nothing else. */
export function useHasPainted(): boolean {
  const [hasPainted, setPainted] = useState(hasPagePainted);
  useLayoutEffect(() => {
    if (hasPainted) return undefined;
    const done = (): void => {
      hasPagePainted = true;
      setPainted(true);
    };
    const observer = new PerformanceObserver((paints) => {
      if (paints.getEntriesByName('first-contentful-paint').length > 0) done();
    });
    observer.observe({ type: 'paint', buffered: true });
    const timer = setTimeout(done, PAINT_TIMEOUT_MS);
    return () => {
      observer.disconnect();
      clearTimeout(timer);
    };
  }, [hasPainted]);
  return hasPainted;
}

export interface Action {
  /** Ignored while an earlier task runs, unless the action `overlaps`. */
  run(task: () => Promise<unknown>): void;
  isBusy: boolean;
  error?: string;
}

/**
 * Something that the person starts, with its progress and its error. A list's action `overlaps`: keys
 * step through its choices faster than they are stored, and the last one must count.
 */
export function useAction({ overlaps = false } = {}): Action {
  const [state, setState] = useState<Omit<Action, 'run'>>({ isBusy: false });
  const isRunning = useRef(false);
  async function run(task: () => Promise<unknown>): Promise<void> {
    if (isRunning.current && !overlaps) return;
    isRunning.current = true;
    setState({ isBusy: true });
    try {
      await task();
      setState({ isBusy: false });
    } catch (error) {
      setState({ isBusy: false, error: errorText(error) });
    } finally {
      isRunning.current = false;
    }
  }
  return { ...state, run };
}
