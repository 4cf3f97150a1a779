import type { BridgeToPage, Outcome, PageToBridge, WireError } from '../../model/page-messages.ts';
import { TO_BRIDGE, TO_PAGE } from '../wire.ts';

export interface Channel {
  call(name: string, method: string, params: unknown): Promise<unknown>;
  sync(name: string): void;
}

export function providerError({ code, message, data }: WireError): Error & WireError {
  return Object.assign(new Error(message), data === undefined ? { code } : { code, data });
}

/** Libraries hand over bigints now and then. Hex is what a quantity is spelt in. */
function spellBigint(_key: string, value: unknown): unknown {
  if (typeof value !== 'bigint') return value;
  return value < 0n ? `${value}` : `0x${value.toString(16)}`;
}

function post(message: PageToBridge): void {
  let detail: string;
  try {
    detail = JSON.stringify(message, spellBigint);
  } catch {
    throw providerError({ code: -32602, message: 'Invalid params: they are not JSON.' });
  }
  dispatchEvent(new CustomEvent(TO_BRIDGE, { detail }));
}

/** The page's end of the line to the bridge, shared by all injected names. */
export function openChannel(onMessage: (message: BridgeToPage) => void): Channel {
  const waiting = new Map<number, (outcome: Outcome) => void>();
  let lastId = 0;

  addEventListener(TO_PAGE, (event) => {
    const message: BridgeToPage = JSON.parse((event as CustomEvent<string>).detail);
    if (message.type !== 'reply') return onMessage(message);
    waiting.get(message.id)?.(message.outcome);
    waiting.delete(message.id);
  });

  return {
    call: (name, method, params) =>
      new Promise((resolve, reject) => {
        const id = ++lastId;
        post({ type: 'call', id, name, method, params });
        waiting.set(id, (outcome) =>
          'error' in outcome ? reject(providerError(outcome.error)) : resolve(outcome.result),
        );
      }),
    sync: (name) => post({ type: 'sync', name }),
  };
}
