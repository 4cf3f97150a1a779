import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { splitDigits, toDecimal } from '../../../model/amount.ts';
import type { Change } from '../../../model/review.ts';
import { visible } from '../../../model/visible.ts';
import { textOf } from '../../words.ts';
import { ExactAmount } from './exact-amount.tsx';
import { t } from './words.ts';

/** A longer amount is drawn smaller. A faint digit counts as half. */
const LARGE_CHARACTERS = 22;

function ChangeView({ change }: { change: Change }): VNode {
  const isOut = change.value < 0n;
  const amount = { ...change, value: isOut ? -change.value : change.value };
  const [leading, trailing] = splitDigits(toDecimal(amount.value, amount.decimals));
  const width = leading.length + trailing.length / 2 + visible(amount.symbol).length;
  return (
    <li class={width > LARGE_CHARACTERS ? 'change long' : 'change'}>
      <span class="hint">
        {change.isOfSafe
          ? t(isOut ? 'approval.safeSends' : 'approval.safeReceives')
          : t(isOut ? 'approval.youSend' : 'approval.youReceive')}
        {change.note && ` · ${textOf(change.note)}`}
      </span>
      <bdi data-testid="change" data-direction={isOut ? 'out' : 'in'}>
        <ExactAmount amount={amount} />
      </bdi>
    </li>
  );
}

/** A contract can make up any number of changes, and they must not push the recipient away. */
export function Changes({ changes, first }: { changes: Change[]; first: number }): VNode {
  const [isWhole, setWhole] = useState(false);
  const rest = isWhole ? [] : changes.slice(first);
  const leaving = rest.filter(({ value }) => value < 0n).length;
  return (
    <>
      <ul class="list">
        {changes.slice(0, changes.length - rest.length).map((change, index) => (
          <ChangeView key={index} change={change} />
        ))}
      </ul>
      {rest.length > 0 && (
        <button type="button" class="small" data-testid="more" onClick={() => setWhole(true)}>
          {t('approval.moreChanges', {
            count: rest.length,
            leaving,
            arriving: rest.length - leaving,
          })}
        </button>
      )}
    </>
  );
}
