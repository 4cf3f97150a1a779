import { changeSettings } from '../../storage/settings.ts';
import type { WalletConnectCalls } from '../../transport/calls/walletconnect.ts';
import { disconnect } from '../../walletconnect/channels.ts';
import { closeRelay, wakeWalletConnect } from '../../walletconnect/client.ts';
import { pair } from '../../walletconnect/pair.ts';
import { SESSION_LIFE_MS } from '../../walletconnect/protocol.ts';
import { changeSession, liveSession, prepareAccounts } from '../../walletconnect/sessions.ts';
import { readRelaySettings } from '../../walletconnect/settings.ts';
import type { HandlersOf } from './handlers-of.ts';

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
