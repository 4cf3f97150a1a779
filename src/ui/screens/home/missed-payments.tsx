import type { VNode } from 'preact';
import { missedPayments } from '../../../features/payment-files/missed.ts';
import { spellAddress } from '../../../model/spelling.ts';
import { visible } from '../../../model/visible.ts';
import { findNetwork } from '../../../state/networks.ts';
import { Icon } from '../../components/icon.tsx';
import { Link } from '../../components/link.tsx';
import { useStored } from '../../hooks.ts';
import { tell } from '../../worker.ts';
import { t } from './words.ts';

async function read() {
  return Promise.all(
    (await missedPayments()).map(async ({ entry, payment }) => {
      const spelling = (await findNetwork(entry.networkId))?.spelling;
      return { entry, payment: { ...payment, creditor: spellAddress(payment.creditor, spelling) } };
    }),
  );
}

export function MissedPayments(): VNode {
  const { value = [] } = useStored(read);
  return (
    <>
      {value.map(({ entry, payment: { token, id, amount, currency, creditor } }) => (
        <div class="callout danger stack" role="status" data-testid="missed-payment" key={token}>
          <div class="line baseline">
            <Icon name="danger" />
            <p class="grow">{visible(t('missed.notice', { id, amount, currency, creditor }))}</p>
          </div>
          <div class="line">
            <button
              type="button"
              class="small"
              data-testid="dismiss-missed"
              onClick={() => tell('dismissMissed', { id: entry.id })}
            >
              {t('failure.dismiss')}
            </button>
            <Link
              to={`#/payments?${new URLSearchParams({ network: entry.networkId, account: entry.accountId })}`}
              needsTab
            >
              {t('missed.pay')}
            </Link>
          </div>
        </div>
      ))}
    </>
  );
}
