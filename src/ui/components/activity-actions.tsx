// What a person can do about a payment that is pending.
import type { VNode } from 'preact';
import type { Network } from '../../model/network.ts';
import type { Listed } from '../../pipeline/outbox/listing.ts';
import { useAction } from '../hooks.ts';
import { call } from '../worker.ts';
import { t } from './activity-words.ts';
import { ConfirmButton } from './confirm-button.tsx';
import { ErrorMessage } from './messages.tsx';

export function ActivityActions({ row, network }: { row: Listed; network?: Network }): VNode {
  const action = useAction();
  const { id: activityId, cancels, problem, isUnexplained } = row.lead;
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
  const canReplace = !network?.cannotReplace && !row.isOutbid && !isUnexplained;
  return (
    <>
      <div class="line actions">
        {canReplace && button('speed-up', t(cancels ? 'activity.hurryCancel' : 'activity.speedUp'))}
        {canReplace && !cancels && button('cancel', t('activity.cancel'))}
        {(row.trouble || problem || isUnexplained) && (
          <ConfirmButton
            label={t('activity.giveUp')}
            testId="give-up"
            consequence={t('activity.giveUpMeans')}
            onConfirm={() => call('giveUp', { activityId })}
            isSmall
          />
        )}
      </div>
      <ErrorMessage text={action.error} />
    </>
  );
}
