import { useEffect, useRef } from 'preact/hooks';

/** Calls `tick` at once and then at each interval, but only while the page can be seen. */
export function usePolling(tick: () => void, intervalMs: number): void {
  const latest = useRef(tick);
  latest.current = tick;
  useEffect(() => {
    let timer: ReturnType<typeof setInterval> | undefined;
    const follow = (): void => {
      clearInterval(timer);
      if (document.hidden) return;
      latest.current();
      timer = setInterval(() => latest.current(), intervalMs);
    };
    follow();
    document.addEventListener('visibilitychange', follow);
    return () => {
      clearInterval(timer);
      document.removeEventListener('visibilitychange', follow);
    };
  }, [intervalMs]);
}

/** How many readings a plot holds. */
export const PLOT_LENGTH = 60;

export const appended = <T>(history: T[], reading: T): T[] =>
  [...history, reading].slice(-PLOT_LENGTH);
