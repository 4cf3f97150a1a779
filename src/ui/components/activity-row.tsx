import type { VNode } from 'preact';
import { toGlance } from '../../model/amount.ts';
import type { Network } from '../../model/network.ts';
import { visible } from '../../model/visible.ts';
import type { Listed } from '../../pipeline/outbox/listing.ts';
import { type Activity, isMined, isPending, timeOf } from '../../pipeline/outbox/store.ts';
import { problemText, textOf } from '../words.ts';
import { ActivityActions } from './activity-actions.tsx';
import { t } from './activity-words.ts';
import { shortAddress } from './address.tsx';
import { Icon, type IconName } from './icon.tsx';

const ICONS: Partial<Record<Activity['status'], IconName>> = {
  pending: 'clock',
  confirmed: 'check',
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
    <a href={url + hash} target="_blank" rel="noreferrer" title={t('activity.explorer')}>
      {title}
      <Icon name="out" />
    </a>
  );
}

function labelOf({ lead, first, isOutbid }: Listed): string {
  if (!isPending(lead)) {
    const status = t(lead.cancels ? 'activity.cancelled' : `activity.${lead.status}`);
    // It matters most of what was not paid, as that is what a person pays again.
    return lead.open && (lead.cancels || lead.loss) ? t('activity.notFinal', { status }) : status;
  }
  if (isOutbid) return t('activity.beingReplaced');
  if (lead.cancels) return t('activity.cancelling');
  return t(lead === first ? 'activity.pending' : 'activity.speedingUp');
}

function noteOf({ lead, trouble }: Listed): string | undefined {
  if (lead.isUnexplained) return t('activity.unexplained');
  if (trouble) return t('activity.notChecked', { reason: trouble });
  if (lead.status === 'abandoned')
    return lead.open && !lead.loss ? t('activity.mayBeMined') : undefined;
  if (lead.reason) return textOf(lead.reason);
  const reason = lead.problem && problemText(lead.problem).slice(0, 300);
  return reason && isPending(lead) ? t('activity.stuck', { reason }) : reason;
}

function describeOther(other: Activity, { lead }: Listed): string {
  if (other.status === 'refused')
    return t('activity.refusedTry', {
      reason: other.problem ? problemText(other.problem).slice(0, 300) : '',
    });
  if (other === lead) return t('activity.cancellation');
  if (other.createdAt < lead.createdAt) return t('activity.outbidTry');
  return t(other.cancels ? 'activity.lateCancellation' : 'activity.lateTry');
}

/** How a program finds a transaction. */
const marksOf = ({ status, hash, open }: Activity) => ({
  ...{ 'data-testid': 'activity', 'data-status': status, 'data-hash': hash },
  'data-final': String(!open),
});

/** One payment. Its other transactions get a line each once it is known what became of them. */
export function ActivityRow({
  row,
  network,
}: {
  row: Listed;
  network: Network | undefined;
}): VNode {
  const { attempts, first, lead, payment } = row;
  const shown = isPending(lead) ? lead : payment;
  const { amount, counterparty, title } = payment.summary;
  const { origin, peer } = first;
  const link = shown.status === 'refused' ? undefined : network?.explorerTxUrl;
  const note = noteOf(row);
  const others = attempts.filter(
    (other) => other !== shown && (isMined(lead) || other.status === 'refused'),
  );
  return (
    <li class="activity" {...marksOf(shown)}>
      <span class="badge">
        <Icon name={ICONS[shown.status] ?? 'cross'} />
      </span>
      <div class="grow">
        <div class="line baseline">
          <span class="grow strong">
            <ExplorerLink title={visible(textOf(title))} hash={shown.hash} url={link} />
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
          <span class="grow">{labelOf(row)}</span>
          {counterparty && <span>{shortAddress(counterparty, network)}</span>}
        </div>
        <p class="hint">
          {when(timeOf(first))}
          {origin && ` · ${new URL(origin).host}`}
          {peer && ` · “${visible(peer)}”`}
        </p>
        {lead.fee !== undefined && network && (
          <p class="hint" data-testid="fee-paid">
            {visible(t('activity.fee', { fee: { ...network.coin, value: lead.fee } }))}
          </p>
        )}
        {others.map((other) => (
          <p class="hint" key={other.id} {...marksOf(other)}>
            {visible(describeOther(other, row))}
          </p>
        ))}
        {note && <p class="hint problem">{visible(note)}</p>}
        {isPending(lead) && <ActivityActions row={row} network={network} />}
      </div>
    </li>
  );
}
