import { cached } from '../lib/cached.ts';
import { exclusive } from '../lib/exclusive.ts';
import type { PaySettings } from '../pay/settings.ts';
import type { EthereumChoice } from '../sites/ethereum-choice.ts';
import { database, onStale, save } from './database.ts';
import type { Preferences } from './preferences.ts';

export interface Settings extends Preferences {
  /** The account and network that the wallet's own screens show. */
  accountId?: string;
  networkId?: string;
  pay?: PaySettings;
  ethereum?: EthereumChoice;
  /** An empty field stands for the build's default. */
  walletConnect?: { projectId: string; relayUrl: string };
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
