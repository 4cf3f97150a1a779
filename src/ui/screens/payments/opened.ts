// The file on the screen, and what the person has done with it.
import { useState } from 'preact/hooks';
import type { Accepted } from '../../../features/payment-files/clash.ts';
import type { Source } from './use-reading.ts';

export interface Opened {
  source: Source;
  /** The runs that were started from its table. `tokens` are the latest one's. */
  runIds: string[];
  tokens?: Set<string>;
  /** The tokens of the future payments that are to be paid now. */
  ticked?: ReadonlySet<string>;
  accepted?: Accepted;
}

/** `key` names the account and network. */
type Kept = (Opened & { key: string }) | undefined;

// A lock takes the screen away and leaves the route, so the file waits here, in memory only.
let kept: Kept;
addEventListener('hashchange', ({ newURL }) => {
  if (!/#\/payments(\?|$)/.test(newURL)) kept = undefined;
});

export function useKept(): [Kept, (next: Kept) => void] {
  const [value, setValue] = useState(kept);
  function keep(next: Kept): void {
    kept = next;
    setValue(next);
  }
  return [value, keep];
}
