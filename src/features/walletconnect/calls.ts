import { stopUngrantedBatches } from '../../pipeline/outbox/batches.ts';
import { changeSettings } from '../../platform/storage/settings.ts';
import { changeSession, liveSession } from '../../state/sites/sessions.ts';
import { disconnect } from './channels.ts';
import { closeRelay, wakeWalletConnect } from './client.ts';
import { pair } from './pair.ts';
import { SESSION_LIFE_MS } from './protocol.ts';
import { prepareAccounts } from './sessions.ts';
import { type RelaySettings, readRelaySettings } from './settings.ts';

export const WALLETCONNECT_CALLS = {
  /** Gives the pairing's topic, once the relay has been asked for its proposal. */
  pair: ({ uri }: { uri: string }) => pair(uri),
  async setRelay(typed: RelaySettings): Promise<void> {
    await changeSettings({ walletConnect: readRelaySettings(typed) });
    closeRelay();
    wakeWalletConnect();
  },
  async editSession({ topic, accountIds }: { topic: string; accountIds: string[] }): Promise<void> {
    const accounts = await prepareAccounts(accountIds, (await liveSession(topic)).scopes);
    await changeSession(topic, () => accounts);
    await stopUngrantedBatches();
    wakeWalletConnect();
  },
  async extendSession({ topic }: { topic: string }): Promise<void> {
    await changeSession(topic, () => ({ expiresAt: Date.now() + SESSION_LIFE_MS }));
    wakeWalletConnect();
  },
  async endSession({ topic }: { topic: string }): Promise<void> {
    await disconnect(topic);
    wakeWalletConnect();
  },
};
