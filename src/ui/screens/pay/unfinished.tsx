import type { VNode } from 'preact';
import { formatPrice, type Payment, unfinishedPayments } from '../../../features/merchant/store.ts';
import { visible } from '../../../model/visible.ts';
import { Link } from '../../components/link.tsx';
import { useStored } from '../../hooks.ts';
import { textOf } from '../../words.ts';
import { t } from './words.ts';

function Unfinished({ id, merchant, price, refusal }: Payment): VNode {
  return (
    <div class="callout notice">
      <p class="grow">
        {t.rich('pay.unfinishedPayment', {
          price: <bdi>{visible(formatPrice(price))}</bdi>,
          merchant: <bdi>{visible(merchant)}</bdi>,
        })}{' '}
        {refusal && `${visible(textOf(refusal))} `}
        <Link to={`#/pay?id=${id}`} needsTab testId="resume-payment">
          {t('pay.resume')}
        </Link>
      </p>
    </div>
  );
}

export function UnfinishedPayments(): VNode {
  const { value = [] } = useStored(unfinishedPayments);
  return (
    <>
      {value.map((payment) => (
        <Unfinished key={payment.id} {...payment} />
      ))}
    </>
  );
}
