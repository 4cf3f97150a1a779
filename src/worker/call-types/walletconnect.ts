import type { RelaySettings } from '../../features/walletconnect/settings.ts';

export interface WalletConnectCalls {
  /** Gives the pairing's topic, once the relay has been asked for its proposal. */
  pair(input: { uri: string }): string;
  setRelay(input: RelaySettings): void;
  editSession(input: { topic: string; accountIds: string[] }): void;
  extendSession(input: { topic: string }): void;
  endSession(input: { topic: string }): void;
}
