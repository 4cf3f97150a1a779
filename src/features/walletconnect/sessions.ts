// A session's grant: how it is made and read. Telling the dApp is `announce.ts`'s job.

import { pathsOf } from '../../keys/keyring.ts';
import { CodedError } from '../../model/errors.ts';
import { PeerCode } from '../../model/peer-code.ts';
import { refusal } from '../../model/refusal.ts';
import type { SessionView } from '../../pipeline/router/method.ts';
import { grantedAccounts } from '../../pipeline/router/view.ts';
import { findAddress } from '../../state/accounts/accounts.ts';
import { accountTable, lacksAddress } from '../../state/accounts/store.ts';
import type { Claim } from '../../state/sites/asker.ts';
import {
  type Scopes,
  type Session,
  sessionEnded,
  sessionTable,
} from '../../state/sites/sessions.ts';
import { say } from '../words.ts';
import { agreeOnKey } from './crypto.ts';
import { boxKey } from './keys.ts';
import { findNamespace, networkMeant } from './namespaces.ts';
import type { Offer } from './proposal.ts';
import { SESSION_LIFE_MS } from './protocol.ts';
import { pairingTable, pathKey } from './store.ts';

/** Finds each account's address on each family of the scopes, where it can have one. */
export async function prepareAccounts(
  accountIds: string[],
  scopes: Scopes,
  required: string[] = [],
): Promise<Pick<Session, 'accountIds' | 'paths'>> {
  const paths: Session['paths'] = {};
  for (const name of Object.keys(scopes)) {
    const family = findNamespace(name)?.family ?? '';
    for (const id of accountIds) {
      const account = await accountTable.get(id);
      if (!account || account.isWatchOnly) throw refusal(say('peer.cannotSign'));
      if (lacksAddress(account, family)) continue;
      await findAddress(id, family);
      paths[pathKey(id, family)] = (await pathsOf(id))[family];
    }
    if (required.includes(name) && !accountIds.some((id) => pathKey(id, family) in paths))
      throw new CodedError(PeerCode.unsupportedAccount, say('peer.noAccountOn', { network: name }));
  }
  if (Object.keys(paths).length === 0) throw refusal(say('peer.noUsableAccount'));
  return { accountIds, paths };
}

export async function sessionFrom(pairingTopic: string): Promise<Session | undefined> {
  return (await sessionTable.all()).find((session) => session.pairingTopic === pairingTopic);
}

/** Called again for the same pairing, it makes no second session. */
export async function startSession(
  { topic: pairingTopic, name, url }: Claim & { topic: string },
  { peerKey, offer }: { peerKey: string; offer: Offer },
  accountIds: string[],
): Promise<void> {
  if (await sessionFrom(pairingTopic)) return;
  const pairing = await pairingTable.get(pairingTopic);
  const [networkId] = offer.networkIds;
  if (!pairing || !networkId) throw sessionEnded();
  const accounts = await prepareAccounts(accountIds, offer.scopes, offer.required);
  const { topic, key, publicKey } = agreeOnKey(peerKey);
  await sessionTable.put({
    ...{ id: topic, peer: { name, url }, pairingTopic, publicKey, networkId, ...accounts },
    boxedKey: await boxKey(topic, key),
    expiresAt: Date.now() + SESSION_LIFE_MS,
    linkParameters: pairing.linkParameters,
    scopes: offer.scopes,
  });
}

/** Nothing, if the wallet no longer has the chain, or the session has no account on it. */
export async function sessionView(
  session: Session,
  chainId: string,
): Promise<SessionView | undefined> {
  const network = await networkMeant(chainId);
  if (!network) return undefined;
  const [first, ...others] = (await grantedAccounts(session.accountIds, network.family)).map(
    (account) => ({ ...account, path: session.paths[pathKey(account.id, network.family)] }),
  );
  const { id, scopes, linkParameters } = session;
  return (
    first && {
      ...{ site: undefined, grant: undefined, network, linkParameters },
      accounts: [first, ...others],
      session: { id, chainIds: Object.values(scopes).flatMap(({ chains }) => chains) },
    }
  );
}
