import { refusal } from '../../model/refusal.ts';
import { readUrl } from '../../model/url.ts';
import type { Settings } from '../../platform/storage/settings.ts';
import { relaySettingsOf } from '../walletconnect/settings.ts';
import { say } from '../words.ts';

/** An empty field means its default. */
export interface PaySettings {
  gatewayUrl: string;
  appId: string;
  /** Encrypted, for this gateway alone. It is sent in place of the app id. */
  apiKey?: string;
}

declare module '../../platform/storage/settings.ts' {
  interface Settings {
    pay?: PaySettings;
  }
}

export const DEFAULT_GATEWAY_URL = 'https://api.pay.walletconnect.com';

/** The app id is empty if there is none to be had. */
export function paySettings(settings: Settings): PaySettings {
  const { pay } = settings;
  return {
    gatewayUrl: pay?.gatewayUrl || DEFAULT_GATEWAY_URL,
    appId: pay?.appId || relaySettingsOf(settings).projectId,
    apiKey: pay?.apiKey,
  };
}

export function readGatewayUrl(text: string): string {
  const url = readUrl(text, say('merchant.gatewayField'));
  if (/[?#]/.test(url)) throw refusal(say('merchant.gatewayHasQuery'));
  return url.replace(/\/+$/, '');
}

/** It goes into a header. */
export function readAppId(text: string): string {
  if (!/^[\w-]{1,128}$/.test(text.trim())) throw refusal(say('merchant.badAppId'));
  return text.trim();
}
