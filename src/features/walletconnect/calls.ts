import { changeSettings } from '../../platform/storage/settings.ts';
import type { WalletConnectCalls } from '../../worker/call-types/walletconnect.ts';
import type { HandlersOf } from '../../worker/calls/handlers-of.ts';
import { disconnect } from './channels.ts';
import { closeRelay, wakeWalletConnect } from './client.ts';
import { pair } from './pair.ts';
import { SESSION_LIFE_MS } from './protocol.ts';
import { changeSession, liveSession, prepareAccounts } from './sessions.ts';
import { readRelaySettings } from './settings.ts';

export const WALLETCONNECT_HANDLERS: HandlersOf<WalletConnectCalls> = {
  pair: ({ uri }) => pair(uri),
  async setRelay(typed) {
    await changeSettings({ walletConnect: readRelaySettings(typed) });
    closeRelay();
    wakeWalletConnect();
  },
  async editSession({ topic, accountIds }) {
    const accounts = await prepareAccounts(accountIds, (await liveSession(topic)).scopes);
    await changeSession(topic, () => accounts);
    wakeWalletConnect();
  },
  async extendSession({ topic }) {
    await changeSession(topic, () => ({ expiresAt: Date.now() + SESSION_LIFE_MS }));
    wakeWalletConnect();
  },
  async endSession({ topic }) {
    await disconnect(topic);
    wakeWalletConnect();
  },
};
