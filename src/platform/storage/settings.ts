import type { PaySettings } from '../../features/merchant/settings.ts';
import type { Preferences } from '../../model/preferences.ts';
import type { EthereumChoice } from '../../state/sites/ethereum-choice.ts';
import { cached } from '../cached.ts';
import { exclusive } from '../exclusive.ts';
import { database, onStale, save } from './database.ts';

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
