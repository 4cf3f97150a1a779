import { atField } from '../../model/field-error.ts';
import { isLoopback } from '../../model/url.ts';
import type { Settings } from '../../platform/storage/settings.ts';
import { say } from '../words.ts';

export interface RelaySettings {
  /** Empty until the person or the build gives one. */
  projectId: string;
  relayUrl: string;
}

declare module '../../platform/storage/settings.ts' {
  interface Settings {
    /** An empty field stands for the build's default. */
    walletConnect?: RelaySettings;
  }
}

export const DEFAULT_RELAY: RelaySettings = {
  projectId: import.meta.env.WXT_WALLETCONNECT_PROJECT_ID ?? '',
  relayUrl: import.meta.env.WXT_WALLETCONNECT_RELAY_URL || 'wss://relay.walletconnect.org',
};

export const PROJECT_ID_SOURCE = 'https://dashboard.reown.com';

export function relaySettingsOf({ walletConnect }: Settings): RelaySettings {
  return {
    projectId: walletConnect?.projectId || DEFAULT_RELAY.projectId,
    relayUrl: walletConnect?.relayUrl || DEFAULT_RELAY.relayUrl,
  };
}

function isRelayUrl(text: string): boolean {
  if (text.length > 2000 || !URL.canParse(text)) return false;
  const { protocol, hostname, username, password, hash } = new URL(text);
  const isPrivate = protocol === 'wss:' || (protocol === 'ws:' && isLoopback(hostname));
  return isPrivate && !username && !password && !hash;
}

/** An empty field stands for the default. */
export function readRelaySettings(typed: RelaySettings): RelaySettings {
  const projectId = typed.projectId.trim();
  const relayUrl = typed.relayUrl.trim();
  if (!/^[\w-]{0,100}$/.test(projectId)) throw atField('wc-project-id', say('peer.badProjectId'));
  if (relayUrl && !isRelayUrl(relayUrl)) throw atField('wc-relay-url', say('peer.badRelayUrl'));
  return { projectId, relayUrl };
}
