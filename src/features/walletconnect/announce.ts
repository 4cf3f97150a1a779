// Tells a dApp how its session differs from what it was last told. If the worker stops part-way,
// it says the same again.
import { namespaceOf, referenceOf } from '../../model/network.ts';
import { spellAddress } from '../../model/spelling.ts';
import {
  type Announced,
  type Session,
  sessionTable,
  withSessionsLock,
} from '../../state/sites/sessions.ts';
import { postRequest } from './mail.ts';
import { findNamespace, networkMeant } from './namespaces.ts';
import { sessionView } from './sessions.ts';

const METADATA = {
  name: 'Valise',
  description: 'One small wallet for many chains.',
  url: '',
  icons: [],
};

const differ = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);
const inSeconds = (time: number): number => Math.floor(time / 1000);

async function namespacesOf(session: Session): Promise<Announced['namespaces']> {
  const namespaces: Announced['namespaces'] = {};
  for (const [name, scope] of Object.entries(session.scopes)) {
    const chains: string[] = [];
    const accounts: string[] = [];
    for (const chainId of scope.chains) {
      const view = await sessionView(session, chainId);
      if (!view) continue;
      chains.push(chainId);
      // An EVM dApp wants hex on every network. A Base58 address is valid on one alone.
      const spelling = view.network.spelling?.kind === 'base58' ? view.network.spelling : undefined;
      accounts.push(
        ...view.accounts.map(({ address }) => `${chainId}:${spellAddress(address, spelling)}`),
      );
    }
    if (chains.length > 0) namespaces[name] = { ...scope, chains, accounts };
  }
  return namespaces;
}

async function emit(session: Session, chainId: string, name: string, data: unknown): Promise<void> {
  if (session.scopes[namespaceOf(chainId)]?.events.includes(name))
    await postRequest(session, 'wc_sessionEvent', { chainId, event: { name, data } });
}

async function emitAccounts(session: Session, chainId: string): Promise<void> {
  const event = findNamespace(namespaceOf(chainId))?.accountsEvent;
  const view = await sessionView(session, chainId);
  if (event && view) await emit(session, chainId, event.name, event.data(view));
}

async function emitChanges(session: Session, now: Announced): Promise<void> {
  const { announced: before, networkId } = session;
  for (const [name, { chains, accounts }] of Object.entries(now.namespaces)) {
    const { chainEvent } = findNamespace(name) ?? {};
    if (!chainEvent) {
      if (differ(accounts, before?.namespaces[name]?.accounts))
        for (const chainId of chains) await emitAccounts(session, chainId);
      continue;
    }
    // A dApp with one current chain hears of changes alone, and only on that chain.
    if (!before) continue;
    const current = chains.includes(networkId) ? networkId : (chains[0] ?? '');
    const addresses = (all: string[] = []): string[] => [
      ...new Set(all.map((account) => account.slice(account.lastIndexOf(':')))),
    ];
    if (before.networkId !== networkId && current === networkId)
      await emit(session, current, chainEvent, Number(referenceOf(current)));
    if (differ(addresses(accounts), addresses(before.namespaces[name]?.accounts)))
      await emitAccounts(session, current);
  }
}

/** Tells whether the session still grants anything. */
export function announce(topic: string): Promise<boolean> {
  return withSessionsLock(async () => {
    const session = await sessionTable.get(topic);
    if (!session) return true;
    const { announced: before, networkId, expiresAt, publicKey, pairingTopic } = session;
    const namespaces = await namespacesOf(session);
    if (Object.keys(namespaces).length === 0) return false;
    const now = { namespaces, networkId, expiresAt };
    if (!differ(now, before)) return true;

    const expiry = inSeconds(expiresAt);
    if (!before) {
      await postRequest(session, 'wc_sessionSettle', {
        ...{ relay: { protocol: 'irn' }, namespaces, expiry, pairingTopic },
        controller: { publicKey, metadata: METADATA },
      });
    } else {
      if (differ(namespaces, before.namespaces))
        await postRequest(session, 'wc_sessionUpdate', { namespaces });
      if (expiresAt !== before.expiresAt)
        await postRequest(session, 'wc_sessionExtend', { expiry });
    }
    await emitChanges(session, now);
    await sessionTable.put({ ...session, announced: now });
    return true;
  });
}

/** On a chain of coins, a settled send changes what an account has to spend. */
export async function announceSettled(networkId: string, accountId: string): Promise<void> {
  for (const session of await sessionTable.all()) {
    const name = namespaceOf(networkId);
    if (findNamespace(name)?.chainEvent || !session.accountIds.includes(accountId)) continue;
    for (const chainId of session.scopes[name]?.chains ?? []) {
      if ((await networkMeant(chainId))?.id === networkId) await emitAccounts(session, chainId);
    }
  }
}
