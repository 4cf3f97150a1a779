import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { formatPrice, type Payment, unfinishedPayments } from '../../../features/merchant/store.ts';
import { visible } from '../../../model/visible.ts';
import { Link } from '../../components/link.tsx';
import { useStored } from '../../hooks.ts';
import { tell } from '../../worker.ts';
import { t } from './words.ts';

function Unfinished({ id, merchant, price, isConfirmed }: Payment): VNode {
  // Only its status is left to learn. Anything more waits for the person to resume it.
  useEffect(() => {
    if (isConfirmed) tell('advancePayment', { id });
  }, []);
  return (
    <div class="callout notice">
      <p class="grow">
        {t.rich('pay.unfinishedPayment', {
          price: <bdi>{visible(formatPrice(price))}</bdi>,
          merchant: <bdi>{visible(merchant)}</bdi>,
        })}{' '}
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
