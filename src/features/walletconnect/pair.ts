import { refusal } from '../../model/refusal.ts';
import { readSettings } from '../../platform/storage/settings.ts';
import { sessionTable } from '../../state/sites/sessions.ts';
import { say } from '../words.ts';
import { endChannel } from './channels.ts';
import { isListeningTo, syncWalletConnect, wakeWalletConnect } from './client.ts';
import { boxKey } from './keys.ts';
import { readPairingLink } from './link.ts';
import { sessionFrom } from './sessions.ts';
import { PROJECT_ID_SOURCE, relaySettingsOf } from './settings.ts';
import { isOpenPairing, pairingTable } from './store.ts';

/** Listens for the link's proposal, and gives the pairing's topic. */
export async function pair(uri: string): Promise<string> {
  const { topic, key, expiresAt, parameters } = readPairingLink(uri, Date.now());
  if (!relaySettingsOf(await readSettings()).projectId)
    throw refusal(say('peer.needsProjectId', { source: PROJECT_ID_SOURCE }));
  const known = await pairingTable.get(topic);
  // A link that names a session's topic would otherwise replace that session's key.
  const isUsed = known
    ? !isOpenPairing(known)
    : (await sessionFrom(topic)) || (await sessionTable.get(topic));
  if (isUsed) throw refusal(say('peer.linkUsed'));
  if (known?.state === 'proposed') return topic;

  await pairingTable.put({
    ...{ id: topic, expiresAt, linkParameters: parameters, state: 'waiting' },
    boxedKey: await boxKey(topic, key),
  });
  try {
    await syncWalletConnect();
  } catch (error) {
    // What failed may be another session's message.
    if (isListeningTo(topic) || (await pairingTable.get(topic))?.state !== 'waiting') return topic;
    // The person reads that it failed, so no proposal may turn up from it later.
    await endChannel(topic);
    wakeWalletConnect();
    throw error;
  }
  return topic;
}
