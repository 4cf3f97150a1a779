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

export function PeerClaim({ session: { peer } }: { session: Session }): VNode {
  return (
    <>
      <p class="strong">“{visible(peer.name)}”</p>
      <p class="hint">
        {peer.url ? `It says that it is ${visible(peer.url)}` : 'It gives no address'}
      </p>
    </>
  );
}

function SessionRow({ session, wallet }: { session: Session; wallet: OpenWallet }): VNode {
  const { id: topic, peer, accountIds, scopes, problem } = session;
  const action = useAction();
  const andMore = ([first, ...others]: string[]): string =>
    `${first ?? 'No account'}${others.length > 0 ? ` and ${others.length} more` : ''}`;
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
        <p class="hint">{visible(`${andMore(who)} on ${andMore(where)}`)}</p>
        <div class="line actions">
          <a
            class="button small"
            href={`#/sites/session?topic=${topic}`}
            data-testid="edit-session"
            aria-label={`Change ${peer.name}`}
          >
            Change
          </a>
          <button
            type="button"
            class="small"
            data-testid="end-session"
            aria-label={`Disconnect ${peer.name}`}
            onClick={() => action.run(() => call('endSession', { topic }))}
          >
            Disconnect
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
  const placeholder = sessions ? 'There is no session.' : 'Loading…';
  return (
    <section>
      <h2>WalletConnect</h2>
      <div class="stack">
        <ErrorMessage text={relayProblem} />
        {sessions?.length ? (
          <ul class="panel list">
            {sessions.slice(0, limit).map((session) => (
              <SessionRow key={session.id} session={session} wallet={wallet} />
            ))}
          </ul>
        ) : (
          <p class="panel empty">
            {error ? 'Sessions cannot be read. Restart the browser.' : placeholder}
          </p>
        )}
        {more(sessions?.length ?? 0)}
        <a class="button" href="#/connect" data-testid="to-connect">
          Connect with a link
        </a>
      </div>
    </section>
  );
}
