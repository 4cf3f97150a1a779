import type { VNode } from 'preact';
import { formatAmount, toGlance } from '../../model/amount.ts';
import type { Network } from '../../model/network.ts';
import { visible } from '../../model/visible.ts';
import type { Activity } from '../../pipeline/outbox/store.ts';
import { useAction } from '../hooks.ts';
import { call } from '../worker.ts';
import { shortAddress } from './address.tsx';
import { Icon, type IconName } from './icon.tsx';
import { ErrorMessage } from './messages.tsx';

const STATUSES: Record<Activity['status'], [label: string, icon: IconName]> = {
  pending: ['Pending', 'clock'],
  confirmed: ['Confirmed', 'check'],
  failed: ['Failed', 'cross'],
  refused: ['Not sent', 'cross'],
  replaced: ['Replaced', 'cross'],
  expired: ['Expired', 'cross'],
};

export function when(time: number): string {
  const isToday = new Date(time).toDateString() === new Date().toDateString();
  return new Date(time).toLocaleString(
    undefined,
    isToday ? { timeStyle: 'short' } : { dateStyle: 'medium' },
  );
}

export function ExplorerLink({
  title,
  hash,
  url,
}: {
  title: string;
  hash: string;
  url?: string;
}): VNode {
  if (!url) return <span>{title}</span>;
  return (
    <a href={url + hash} target="_blank" rel="noreferrer" title="Open in the explorer">
      {title}
      <Icon name="out" />
    </a>
  );
}

function ReplaceButtons({ activityId }: { activityId: string }): VNode {
  const action = useAction();
  const button = (how: 'speed-up' | 'cancel', label: string): VNode => (
    <button
      type="button"
      class="small"
      data-testid={how}
      onClick={() => action.run(() => call('replaceTransaction', { activityId, how }))}
    >
      {label}
    </button>
  );
  return (
    <>
      <div class="line actions">
        {button('speed-up', 'Speed up')}
        {button('cancel', 'Cancel')}
      </div>
      <ErrorMessage text={action.error} />
    </>
  );
}

export function ActivityRow({
  activity,
  network,
}: {
  activity: Activity;
  network: Network | undefined;
}): VNode {
  const { summary, status, problem, hash, origin, peer, fee } = activity;
  const { amount, counterparty } = summary;
  const [label, icon] = STATUSES[status];
  const title = visible(summary.title);
  const link = status === 'refused' ? undefined : network?.explorerTxUrl;
  const stuck = status === 'pending' ? 'The node will not take it: ' : '';
  return (
    <li class="activity" data-testid="activity" data-status={status} data-hash={hash}>
      <span class="badge">
        <Icon name={icon} />
      </span>
      <div class="grow">
        <div class="line baseline">
          <span class="grow strong">
            <ExplorerLink title={title} hash={hash} url={link} />
          </span>
          {amount && (
            <bdi class="figure">
              {amount.value < 0n ? '−' : '+'}
              {toGlance(amount.value < 0n ? -amount.value : amount.value, amount.decimals)}{' '}
              {visible(amount.symbol)}
            </bdi>
          )}
        </div>
        <div class="line baseline hint">
          <span class="grow">{label}</span>
          {counterparty && <span>{shortAddress(counterparty, network)}</span>}
        </div>
        <p class="hint">
          {when(activity.createdAt)}
          {origin && ` · ${new URL(origin).host}`}
          {peer && ` · “${visible(peer)}”`}
        </p>
        {fee !== undefined && network && (
          <p class="hint" data-testid="fee-paid">
            Fee {visible(formatAmount({ ...network.coin, value: fee }))}
          </p>
        )}
        {problem && <p class="hint problem">{visible(stuck + problem.message.slice(0, 300))}</p>}
        {status === 'pending' && !network?.cannotReplace && (
          <ReplaceButtons activityId={activity.id} />
        )}
      </div>
    </li>
  );
}
