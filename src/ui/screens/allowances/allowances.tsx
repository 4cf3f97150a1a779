import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import {
  type AllowanceSearch,
  findSearch,
  permissionKey,
} from '../../../features/allowances/store.ts';
import { toGlance } from '../../../model/amount.ts';
import { Code } from '../../../model/errors.ts';
import type { Outcome } from '../../../model/page-messages.ts';
import { brief, visible } from '../../../model/visible.ts';
import { pendingFrom, sendingMark } from '../../../pipeline/outbox/store.ts';
import { ErrorMessage, FailureMessage } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { usePaging } from '../../components/paging.tsx';
import { WithAddress } from '../../components/with-address.tsx';
import { useAction, useStored } from '../../hooks.ts';
import { problemText, textOf } from '../../words.ts';
import { call } from '../../worker.ts';
import { InPageReview, useOwnReview } from '../approval/in-page.tsx';
import type { ScreenProps } from '../screen.ts';
import { NetworkField } from '../send/own-address.tsx';
import { Item } from './item.tsx';
import { t } from './words.ts';

const MAX_CAUSE_LENGTH = 300;

function sources(searched: AllowanceSearch['searched']): string {
  if (!searched) return t('allowances.fromRecords');
  const { from, to } = searched;
  return from === 0n
    ? t('allowances.fromWholeChain')
    : t('allowances.fromBlocks', { from: toGlance(from, 0), to: toGlance(to, 0) });
}

function coverage({ searched, onlyListed, unread }: AllowanceSearch): string {
  return [
    sources(searched),
    searched?.from !== 0n && t('allowances.olderMissing'),
    onlyListed && t('allowances.listedOnly'),
    unread.length > 0 && t('allowances.unread', { count: unread.length }),
    t('allowances.permitsUnseen'),
  ]
    .filter(Boolean)
    .join(' ');
}

/** "None" is said only of what was checked. */
function Nothing({ search, hasFailed }: { search: AllowanceSearch; hasFailed: boolean }): VNode {
  const { problem, unread, searched, onlyListed } = search;
  const isChecked = !hasFailed && !problem && unread.length === 0;
  const inAllBlocks = onlyListed ? 'allowances.noneListed' : 'allowances.none';
  const none = searched?.from === 0n ? inAllBlocks : 'allowances.noneSoFar';
  return (
    <p class="panel empty" data-testid={isChecked ? 'no-allowances' : 'not-checked'}>
      {t(isChecked ? none : 'allowances.notChecked')}
    </p>
  );
}

type ListProps = Pick<ScreenProps, 'network'> & { address: string; onRevoke?(key: string): void };

function List({ network, address, onRevoke }: ListProps): VNode {
  const { id: networkId } = network;
  const stored = useStored(() => findSearch(networkId, address));
  const { value: pending } = useStored(async () => (await pendingFrom(networkId, address)).length);
  const { value: sending } = useStored(() => sendingMark(networkId, address));
  const action = useAction({ overlaps: true });
  const { limit, more } = usePaging();
  const look = (direction: 'newer' | 'older'): void =>
    action.run(() => call('lookForAllowances', { networkId, address, direction }));
  // Again whenever a transaction settles, as a revocation does.
  useEffect(() => {
    if (sending !== undefined) look('newer');
  }, [sending]);

  const search = stored.value;
  const live = search?.live.toSorted((a, b) => Number(b.isListed) - Number(a.isListed)) ?? [];
  const problem = stored.error ?? action.error ?? (action.isBusy ? undefined : search?.problem);
  const button = (direction: 'newer' | 'older', label: string): VNode => (
    <button
      type="button"
      class="small"
      data-testid={`look-${direction}`}
      disabled={action.isBusy}
      onClick={() => look(direction)}
    >
      {label}
    </button>
  );
  return (
    <>
      {Boolean(pending) && <output class="hint">{t('allowances.pending')}</output>}
      {live.length > 0 && (
        <ul class="panel list">
          {live.slice(0, limit).map((allowance) => {
            const key = permissionKey(allowance);
            const revoke = onRevoke && (() => onRevoke(key));
            return <Item key={key} allowance={allowance} network={network} onRevoke={revoke} />;
          })}
        </ul>
      )}
      {search && live.length === 0 && <Nothing search={search} hasFailed={Boolean(action.error)} />}
      {more(live.length)}
      <div class="panel stack">
        <output class="hint" data-testid="searched" aria-busy={action.isBusy}>
          {action.isBusy && `${t('allowances.searching')} `}
          {search ? coverage(search) : !action.isBusy && t('allowances.notSearched')}
        </output>
        <ErrorMessage
          text={
            problem &&
            t('allowances.searchStopped', { reason: brief(textOf(problem), MAX_CAUSE_LENGTH) })
          }
        />
        <div class="line">
          {button('newer', t('allowances.checkAgain'))}
          {Boolean(search?.searched?.from) && button('older', t('allowances.lookFurtherBack'))}
        </div>
      </div>
    </>
  );
}

export function AllowancesPage({ wallet, account, network }: ScreenProps): VNode {
  const action = useAction();
  const review = useOwnReview();
  const [failure, setFailure] = useState<string>();
  const place = `${account.id} ${network.id}`;
  useLayoutEffect(() => {
    setFailure(undefined);
    review.end();
  }, [place]);

  function revoke(key: string): void {
    const revocation = { accountId: account.id, networkId: network.id, key };
    setFailure(undefined);
    action.run(() => review.start((id) => call('startRevocation', { id, ...revocation })));
  }
  function conclude(outcome: Outcome): void {
    if ('error' in outcome && outcome.error.code !== Code.rejected)
      setFailure(
        t('allowances.notRevoked', { reason: brief(problemText(outcome.error), MAX_CAUSE_LENGTH) }),
      );
    review.end();
  }

  if (review.id) return <InPageReview id={review.id} wallet={wallet} onOutcome={conclude} />;
  return (
    <Page title={t('allowances.allowances')} back="#/settings">
      <p class="muted">
        {t.rich('allowances.intro', { account: <bdi class="strong">{visible(account.name)}</bdi> })}
      </p>
      <NetworkField
        networks={wallet.networks}
        selectedId={network.id}
        onSelect={(id) => location.replace(`#/allowances?network=${id}`)}
      />
      <ErrorMessage text={action.error} />
      <FailureMessage text={failure} />
      <WithAddress account={account} network={network}>
        {(address) => (
          <List
            key={place}
            network={network}
            address={address}
            onRevoke={account.isWatchOnly ? undefined : revoke}
          />
        )}
      </WithAddress>
    </Page>
  );
}
