// `storage.local` is open to content scripts in Firefox, so nothing that is read from it is trusted.
import browser from 'webextension-polyfill';

export const local = {
  get: async (name: string): Promise<unknown> => (await browser.storage.local.get(name))[name],
  set: (name: string, value: unknown): Promise<void> =>
    browser.storage.local.set({ [name]: value }),
  remove: (names: string | string[]): Promise<void> => browser.storage.local.remove(names),
};

export async function localKeys(): Promise<string[]> {
  const area = browser.storage.local;
  return (await area.getKeys?.()) ?? Object.keys(await area.get(null));
}
