// Who signs, where, and at what fee. It stands beside the buttons, and never scrolls away.
import type { ComponentChild, VNode } from 'preact';
import type { Network } from '../../../model/network.ts';
import type { Row } from '../../../model/review.ts';
import { visible } from '../../../model/visible.ts';
import type { Approval } from '../../../pipeline/approvals/approval.ts';
import { shortAddress } from '../../components/address.tsx';
import { textOf } from '../../words.ts';
import { ExactAmount } from './exact-amount.tsx';
import { t } from './words.ts';

/** The first of these that a review has. A site's own labels are plain text, and match none. */
const FEE_LABELS = ['label.totalFee', 'label.networkFee'];

const keyOf = ({ label }: Row): string => (typeof label === 'string' ? '' : label.key);
const hasFee = (row: Row): boolean =>
  'rows' in row ? row.rows.some(hasFee) : FEE_LABELS.includes(keyOf(row));

function feeOf(
  { review: { rows }, checked, needsCheck, intent }: Approval,
  { coin }: Network,
): ComponentChild {
  const [row] = FEE_LABELS.flatMap((key) => rows.filter((one) => keyOf(one) === key));
  if (row && 'amount' in row) return <ExactAmount amount={row.amount} />;
  if (row && 'text' in row) return visible(textOf(row.text));
  if (checked?.fees) {
    const most = <ExactAmount amount={{ ...coin, value: checked.fees.most }} />;
    return t.rich('approval.feeUpTo', { most });
  }
  if (rows.some(hasFee)) return t('approval.feeOfEach');
  if (needsCheck) return t('approval.feeChecking');
  return t(intent.kind === 'sign' ? 'approval.noFee' : 'approval.feeUnknown');
}

interface Props {
  approval: Approval;
  network: Network;
  signer: { address: string; name?: string };
}

export function Terms({ approval, network, signer }: Props): VNode {
  return (
    <dl class="terms">
      <dt>{t('approval.network')}</dt>
      <dd data-testid="review-network">
        <bdi class="name">{visible(network.name)}</bdi>
      </dd>
      <dt>{t('approval.account')}</dt>
      <dd data-testid="review-account">
        <bdi class="name">{visible(signer.name ?? '')}</bdi>{' '}
        <span class="hint">{shortAddress(signer.address, network)}</span>
      </dd>
      <dt>{t('approval.fee')}</dt>
      <dd data-testid="review-fee">
        <bdi class="name">{feeOf(approval, network)}</bdi>
      </dd>
    </dl>
  );
}
