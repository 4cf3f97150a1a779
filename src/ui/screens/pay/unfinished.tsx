import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { formatPrice, type Payment, unfinishedPayments } from '../../../features/merchant/store.ts';
import { visible } from '../../../model/visible.ts';
import { Link } from '../../components/link.tsx';
import { useStored } from '../../hooks.ts';
import { tell } from '../../worker.ts';

function Unfinished({ id, merchant, price, isConfirmed }: Payment): VNode {
  // Only its status is left to learn. Anything more waits for the person to resume it.
  useEffect(() => {
    if (isConfirmed) tell('advancePayment', { id });
  }, []);
  return (
    <div class="callout notice">
      <p class="grow">
        The payment of <bdi>{visible(formatPrice(price))}</bdi> to <bdi>{visible(merchant)}</bdi> is
        not finished.{' '}
        <Link to={`#/pay?id=${id}`} needsTab testId="resume-payment">
          Resume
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
