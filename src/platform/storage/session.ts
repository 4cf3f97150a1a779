// `storage.session` outlives the worker, stays in memory, and is closed to content scripts.
import browser from 'webextension-polyfill';
import { cached } from '../cached.ts';
import { decode, encode } from '../codec.ts';

export interface SessionItem<T> {
  get(): Promise<T | undefined>;
  set(value: T): Promise<void>;
  remove(): Promise<void>;
}

export function sessionItem<T>(key: string): SessionItem<T> {
  return {
    async get() {
      const { [key]: text } = await browser.storage.session.get(key);
      return typeof text === 'string' ? decode<T>(text) : undefined;
    },
    set: (value) => browser.storage.session.set({ [key]: encode(value) }),
    remove: () => browser.storage.session.remove(key),
  };
}

/** For an item that only the worker uses: it is read once in the worker's life. */
export function cachedSessionItem<T>(key: string): SessionItem<T> {
  const item = sessionItem<T>(key);
  const value = cached(item.get);
  const refresh = (): void => {
    value.forget();
    void value.get();
  };
  return {
    get: value.get,
    set: (changed) => item.set(changed).finally(refresh),
    remove: () => item.remove().finally(refresh),
  };
}

export interface Unlock {
  /** New at each unlock, so that work approved before a lock can tell that there was one. */
  id: string;
  lockAt: number;
}

/** Holds no secret: screens read it to know whether to ask for the password. */
export const unlockItem = sessionItem<Unlock>('unlock');

export async function currentUnlock(): Promise<Unlock | undefined> {
  const unlock = await unlockItem.get();
  return unlock && Date.now() < unlock.lockAt ? unlock : undefined;
}
