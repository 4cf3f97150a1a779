import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { toErrorData } from '../lib/errors.ts';
import { forgetCaches } from '../storage/database.ts';
import { onChange } from '../transport/changes.ts';

/** Neither while it loads. */
export interface Loaded<T> {
  value?: T;
  error?: string;
}

const reloaders = new Set<() => void>();

export function reloadScreens(): void {
  forgetCaches();
  for (const reload of reloaders) reload();
}
onChange(reloadScreens);

/** Reads stored state now, and again whenever it changes. `key` names what is being read. */
export function useStored<T>(load: () => Promise<T>, key = ''): Loaded<T> {
  const [loaded, setLoaded] = useState<Loaded<T> & { key?: string }>({});
  useLayoutEffect(() => {
    let latest = 0;
    const reload = (): void => {
      const turn = ++latest;
      load().then(
        (value) => turn === latest && setLoaded({ value, key }),
        (error: unknown) =>
          turn === latest && setLoaded({ error: toErrorData(error).message, key }),
      );
    };
    reload();
    reloaders.add(reload);
    return () => {
      latest++;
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
      setState({ isBusy: false, error: toErrorData(error).message });
    } finally {
      isRunning.current = false;
    }
  }
  return { ...state, run };
}
