// What the merchant asks, and how that ended.
import type { VNode } from 'preact';
import {
  type Bill,
  formatPrice,
  isFinal,
  type Option,
  PAYING_FAMILY,
  type Status,
} from '../../../features/merchant/store.ts';
import { visible } from '../../../model/visible.ts';
import { Icon } from '../../components/icon.tsx';
import type { OpenWallet } from '../../wallet-state.ts';

export function BillCard({ bill }: { bill: Bill }): VNode {
  const until = new Date(bill.expiresAt).toLocaleString([], {
    dateStyle: 'medium',
    timeStyle: 'short',
  });
  return (
    <section class="panel balance" aria-label="What the merchant asks">
      <bdi class="strong" data-testid="merchant">
        {visible(bill.merchant)}
      </bdi>
      <p data-testid="price">
        <bdi>{visible(formatPrice(bill.price))}</bdi>
      </p>
      <span class="hint">
        Name and price as the gateway gives them.{!isFinal(bill.status) && ` Open until ${until}.`}
      </span>
    </section>
  );
}

/** Which of the person's accounts an option takes from, and where. */
export function sourceText(
  { networkId, address }: Option,
  { accounts, networks }: OpenWallet,
): string {
  const account = accounts.find(
    ({ addresses }) => addresses[PAYING_FAMILY]?.toLowerCase() === address,
  );
  const network = networks.find(({ id }) => id === networkId);
  return visible(`${account?.name ?? address} on ${network?.name ?? networkId}`);
}

const CHECK_FIRST =
  'It had your signature or transaction, so check your balance and ask the merchant before you pay again.';
const NEW_LINK = 'Nothing was paid from this wallet. Ask the merchant for a new link.';

function wordsFor(status: Status, hasGoneOut: boolean): [title: string, text: string] {
  const advice = hasGoneOut ? CHECK_FIRST : NEW_LINK;
  switch (status) {
    case 'succeeded':
      return hasGoneOut
        ? ['Paid', 'The gateway says that the merchant has the payment.']
        : ['Already paid', 'This link has been paid before. There is nothing to sign.'];
    case 'failed':
      return ['The payment failed', `The gateway could not complete it. ${advice}`];
    case 'expired':
      return ['The payment expired', `The gateway says that its time ran out. ${advice}`];
    case 'cancelled':
      return ['The payment was cancelled', `The gateway says that it was called off. ${advice}`];
    default:
      return ['Being paid', 'The gateway is working on a payment of this link. Do not pay again.'];
  }
}

export function Ending({ status, hasGoneOut }: { status: Status; hasGoneOut: boolean }): VNode {
  const [title, text] = wordsFor(status, hasGoneOut);
  const icon = status === 'succeeded' ? 'check' : 'cross';
  return (
    <div class="panel line ending" role="status" data-testid="pay-status" data-status={status}>
      <span class="badge">
        <Icon name={isFinal(status) ? icon : 'clock'} />
      </span>
      <p class="grow">
        <span class="strong">{title}</span>
        <span class="hint">{text}</span>
      </p>
    </div>
  );
}
