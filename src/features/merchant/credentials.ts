// How the wallet names itself to a gateway: by an app id, or by a key that is kept encrypted.
import { openBox } from '../../keys/vault/box.ts';
import { LockedError } from '../../keys/vault/lock.ts';
import { atField, inField } from '../../model/field-error.ts';
import { refusal } from '../../model/refusal.ts';
import { sessionItem } from '../../platform/storage/session.ts';
import { changeSettings, readSettings } from '../../platform/storage/settings.ts';
import { say } from '../words.ts';
import { DEFAULT_GATEWAY_URL, paySettings, readAppId, readGatewayUrl } from './settings.ts';
import type { Line } from './store.ts';

/** As typed. With no `apiKey` the stored one stays, and an empty one removes it. */
export interface PayForm {
  appId: string;
  gatewayUrl: string;
  apiKey?: string;
}

/** Once opened it outlasts a lock, as a transfer may be mined after one. It signs nothing. */
const heldItem = sessionItem<{ boxed: string; key: string }>('pay-api-key');

const labelOf = (gatewayUrl: string): string => `pay ${gatewayUrl}`;

async function boxedKeyFor(typed: string | undefined, gatewayUrl: string): Promise<string> {
  if (typed === undefined) {
    const { apiKey = '', gatewayUrl: keptFor } = paySettings(await readSettings());
    if (apiKey && keptFor !== gatewayUrl) throw atField('pay-api-key', say('merchant.keyStays'));
    return apiKey;
  }
  const key = typed.trim();
  if (!/^[!-~]{0,2000}$/.test(key)) throw atField('pay-api-key', say('merchant.badKey'));
  return key && (await openBox()).seal(labelOf(gatewayUrl), key);
}

export async function savePaySettings(form: PayForm): Promise<void> {
  const appId = inField('appId', () => form.appId.trim() && readAppId(form.appId));
  const gatewayUrl = inField(
    'gatewayUrl',
    () => form.gatewayUrl.trim() && readGatewayUrl(form.gatewayUrl),
  );
  const apiKey = await boxedKeyFor(form.apiKey, gatewayUrl || DEFAULT_GATEWAY_URL);
  await changeSettings({ pay: { appId, gatewayUrl, ...(apiKey && { apiKey }) } });
  if (form.apiKey !== undefined) await heldItem.remove();
}

async function openKey(boxed: string, gatewayUrl: string): Promise<string> {
  const held = await heldItem.get();
  if (held?.boxed === boxed) return held.key;
  try {
    const key = await (await openBox()).open<string>(labelOf(gatewayUrl), boxed);
    await heldItem.set({ boxed, key });
    return key;
  } catch (error) {
    throw error instanceof LockedError ? error : refusal(say('merchant.keyUnreadable'));
  }
}

/** One kind or the other: the gateway refuses both at once. */
export async function credentialsFor(line: Line): Promise<Record<string, string>> {
  const { appId, apiKey, gatewayUrl } = paySettings(await readSettings());
  if (apiKey && gatewayUrl === line.gatewayUrl)
    return { 'Api-Key': await openKey(apiKey, gatewayUrl) };
  if (!appId) throw refusal(say('merchant.needsAppId'));
  return { 'App-Id': readAppId(appId), 'Client-Id': line.clientId };
}
