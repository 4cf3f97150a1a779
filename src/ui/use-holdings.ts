import { useEffect, useState } from 'preact/hooks';
import type { Token } from '../model/token.ts';
import { sendingMark } from '../pipeline/outbox/store.ts';
import { type Balances, listTokens, storedBalances } from '../state/tokens.ts';
import { useStored } from './hooks.ts';
import { errorText } from './words.ts';
import { call } from './worker.ts';

const REFRESH_MS = 15_000;

export interface Holdings {
  balances?: Balances;
  /** Those that were added and the built-in ones that are held, the held first. Absent at first. */
  tokens?: Token[];
  /** The node has answered or failed, for these tokens. */
  isDone: boolean;
  /** The list may lack a token that is held, or show an old balance. */
  areTokensUnchecked: boolean;
  error?: string;
  retry(): void;
}

/** The stored balances at once. The node is asked now, after a change, and now and then. */
export function useHoldings(networkId: string, address: string, { repeats = true } = {}): Holdings {
  const key = `${networkId} ${address}`;
  const stored = useStored(
    () =>
      Promise.all([
        storedBalances(networkId, address),
        listTokens(networkId),
        sendingMark(networkId, address),
      ]),
    key,
  );
  const [balances, listed, sending] = stored.value ?? [];
  const [retries, setRetries] = useState(0);
  const trigger = listed && `${key} ${listed.length} ${sending} ${retries}`;
  const [asked, setAsked] = useState<{ trigger?: string; error?: string }>({});
  useEffect(() => {
    if (!trigger) return undefined;
    let isCurrent = true;
    const refresh = (): unknown =>
      call('refreshBalances', { networkId, address }).then(
        () => isCurrent && setAsked({ trigger }),
        (error: unknown) => isCurrent && setAsked({ trigger, error: errorText(error) }),
      );
    refresh();
    const repeat = (): unknown => document.hidden || refresh();
    const timer = repeats ? setInterval(repeat, REFRESH_MS) : undefined;
    if (repeats) document.addEventListener('visibilitychange', repeat);
    return () => {
      isCurrent = false;
      clearInterval(timer);
      document.removeEventListener('visibilitychange', repeat);
    };
  }, [trigger]);

  const isHeld = ({ id }: Token): number => Number(Boolean(balances?.tokens[id]));
  const tokens = listed
    ?.filter((token) => !token.isBuiltIn || isHeld(token))
    .sort((a, b) => isHeld(b) - isHeld(a));
  const isDone = trigger !== undefined && asked.trigger === trigger;
  const error = stored.error ?? asked.error;
  const isHidden = ({ id, isBuiltIn }: Token): boolean =>
    Boolean(isBuiltIn) && balances?.tokens[id] === undefined;
  const areTokensUnchecked = Boolean(
    listed?.length && (error || balances?.areTokensUnread || listed.some(isHidden)),
  );
  const retry = (): void => setRetries((count) => count + 1);
  return { balances, tokens, isDone, areTokensUnchecked, error, retry };
}
