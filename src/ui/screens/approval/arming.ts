// A press counts only once the person has had a moment to see what is under the pointer.
import { useEffect, useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { ARMING_MS } from '../../../model/review.ts';

/** True a moment after `key` last changed, and never while there is none. */
export function usePause(key: string | undefined): boolean {
  // A key that comes back to an earlier value starts a new pause too.
  const turn = useMemo(() => ({}), [key]);
  const [passed, setPassed] = useState<object>();
  useEffect(() => {
    const timer = setTimeout(setPassed, ARMING_MS, turn);
    return () => clearTimeout(timer);
  }, [turn]);
  return key !== undefined && passed === turn;
}

/**
 * As `usePause`, but off while the window is behind another or hidden, with a new pause each time
 * it comes forward: a page can raise it between the two halves of a double click. It goes by events
 * and not by `hasFocus`, as some windows are never told that they have the focus.
 */
export function useArmed(key: string): boolean {
  const [{ moves, isBlurred }, setWindow] = useState({ moves: 0, isBlurred: false });
  useLayoutEffect(() => {
    const events = ['blur', 'focus', 'visibilitychange'];
    const note = ({ type }: Event): void =>
      setWindow((before) => ({
        moves: before.moves + 1,
        isBlurred: type === 'visibilitychange' ? before.isBlurred : type === 'blur',
      }));
    for (const type of events) addEventListener(type, note);
    return () => {
      for (const type of events) removeEventListener(type, note);
    };
  }, []);
  return usePause(isBlurred || document.hidden ? undefined : `${moves} ${key}`);
}
