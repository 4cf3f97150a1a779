import type { VNode } from 'preact';
import { relayProblemItem } from '../../../features/walletconnect/store.ts';
import { visible } from '../../../model/visible.ts';
import { type Session, sessionTable } from '../../../state/sites/sessions.ts';
import { Icon } from '../../components/icon.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { usePaging } from '../../components/paging.tsx';
import { useAction, useStored } from '../../hooks.ts';
import type { OpenWallet } from '../../wallet-state.ts';
import { call } from '../../worker.ts';
import { reachText } from '../sites/reach.ts';
import { t } from './words.ts';

export function PeerClaim({ session: { peer } }: { session: Session }): VNode {
  return (
    <>
      <p class="strong">“{visible(peer.name)}”</p>
      <p class="hint">
        {peer.url
          ? t('walletconnect.claimsUrl', { url: visible(peer.url) })
          : t('walletconnect.claimsNoUrl')}
      </p>
    </>
  );
}

function SessionRow({ session, wallet }: { session: Session; wallet: OpenWallet }): VNode {
  const { id: topic, peer, accountIds, scopes, problem } = session;
  const action = useAction();
  const who = wallet.accounts.filter(({ id }) => accountIds.includes(id)).map(({ name }) => name);
  const where = Object.values(scopes)
    .flatMap(({ chains }) => chains)
    .map((chainId) => wallet.networks.find(({ id }) => id === chainId)?.name ?? chainId);
  return (
    <li class="activity" data-testid="session" data-topic={topic}>
      <span class="badge">
        <Icon name="link" />
      </span>
      <div class="grow">
        <PeerClaim session={session} />
        <p class="hint">{reachText(who, where)}</p>
        <div class="line actions">
          <a
            class="button small"
            href={`#/sites/session?topic=${topic}`}
            data-testid="edit-session"
            aria-label={t('walletconnect.changePeer', { peer: peer.name })}
          >
            {t('walletconnect.change')}
          </a>
          <button
            type="button"
            class="small"
            data-testid="end-session"
            aria-label={t('walletconnect.disconnectPeer', { peer: peer.name })}
            onClick={() => action.run(() => call('endSession', { topic }))}
          >
            {t('walletconnect.disconnect')}
          </button>
        </div>
        <ErrorMessage text={action.error ?? problem} />
      </div>
    </li>
  );
}

export function Sessions({ wallet }: { wallet: OpenWallet }): VNode {
  const { value, error } = useStored(() =>
    Promise.all([sessionTable.all(), relayProblemItem.get()]),
  );
  const [stored, relayProblem] = value ?? [];
  const sessions = stored?.filter(({ expiresAt }) => expiresAt > Date.now());
  const { limit, more } = usePaging();
  const placeholder = sessions ? t('walletconnect.noSession') : t('walletconnect.loading');
  return (
    <section>
      <h2>{t('walletconnect.walletconnect')}</h2>
      <div class="stack">
        <ErrorMessage text={relayProblem} />
        {sessions?.length ? (
          <ul class="panel list">
            {sessions.slice(0, limit).map((session) => (
              <SessionRow key={session.id} session={session} wallet={wallet} />
            ))}
          </ul>
        ) : (
          <p class="panel empty">{error ? t('walletconnect.unreadable') : placeholder}</p>
        )}
        {more(sessions?.length ?? 0)}
        <a class="button" href="#/connect" data-testid="to-connect">
          {t('walletconnect.connectWithLink')}
        </a>
      </div>
    </section>
  );
}
