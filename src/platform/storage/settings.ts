import type { Preferences } from '../../model/preferences.ts';
import { cached } from '../cached.ts';
import { exclusive } from '../exclusive.ts';
import { database, onStale, save } from './database.ts';

/** A feature adds its own with `declare module`. */
export interface Settings extends Preferences {
  /** The account and network that the wallet's own screens show. */
  accountId?: string;
  networkId?: string;
}

declare module './schema.ts' {
  interface Schema {
    settings: { key: 'all'; value: Settings };
  }
}

const settings = cached(
  async (): Promise<Settings> => (await (await database()).get('settings', 'all')) ?? {},
);
onStale(settings.forget);

export const readSettings = settings.get;

export function changeSettings(change: Settings): Promise<void> {
  return exclusive('settings', async () => {
    const changed = { ...(await readSettings()), ...change };
    await save('settings', changed, { key: 'all' }).finally(settings.forget);
  });
}
