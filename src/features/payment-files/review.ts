// What the person reads before they approve a run.

import { readAddress, recipientWarnings } from '../../chains/evm/index.ts';
import type { Network } from '../../model/network.ts';
import { danger, notice, type Review, type Row, type Warning } from '../../model/review.ts';
import { spellAddress } from '../../model/spelling.ts';
import { loadRecipientChecker, recipientChecker } from '../../pipeline/policy/recipient-checks.ts';
import { listTokens } from '../../state/tokens.ts';
import type { PayList } from './intent.ts';
import type { Payment } from './payment.ts';
import { today } from './standing.ts';
import { entriesIn } from './store.ts';
import { totalOf } from './transfers.ts';

/** Past these, the review gives a count. The table that it came from has every payment. */
const LISTED = { payments: 1000, dangers: 20 };

const whole = (address: string): string => readAddress(address, 'address');
const counted = (count: number): string => `${count} payment${count === 1 ? '' : 's'}`;

async function aboutRecipients(
  { payments }: PayList,
  paid: Payment[],
  network: Network,
): Promise<Warning[]> {
  // A block's activity names no creditor, and activity can be cleared: the ledger knows them too.
  const known = [...new Set(paid.map(({ creditor }) => creditor))].map((address) => ({
    address: whole(address),
    whose: 'an address that you have paid',
  }));
  const creditors = [...new Set(payments.map(({ creditor }) => creditor))].map(whole);
  const checkers = [
    await loadRecipientChecker(network, creditors),
    recipientChecker(known, network),
  ];
  const tokens = new Map(
    (await listTokens(network.id)).map((one) => [one.address.toLowerCase(), one]),
  );
  const dangers: Warning[] = [];
  let firstTimes = 0;
  for (const [creditor, [first]] of Map.groupBy(payments, (payment) => payment.creditor)) {
    const address = whole(creditor);
    const checked = checkers.map((check) => check(address));
    const warnings = [
      ...recipientWarnings(address, tokens.get(creditor)),
      ...(checked.every(Boolean) ? checked : []),
    ];
    const worst = warnings.find((warning) => warning?.level === 'danger');
    const spelt = spellAddress(address, network.spelling);
    if (worst) dangers.push(danger(`Payment ${first?.id}, to ${spelt}: ${worst.text}`));
    else if (warnings.length > 0) firstTimes++;
  }
  const more = dangers.splice(LISTED.dangers).length;
  if (more > 0) dangers.push(danger(`${more} more recipients have such a danger.`));
  const firstTime = `You have not paid ${firstTimes} of these addresses before. Check them against their source.`;
  return firstTimes > 0 ? [...dangers, notice(firstTime)] : dangers;
}

/** A spreadsheet that saves the id 007 as 7 has made it another payment, with another token. */
function aboutRenamed({ payments }: PayList, paid: Payment[]): Warning[] {
  const detailsOf = ({ creditor, amount, currency, date }: Payment): string =>
    [creditor, amount, currency, date].join();
  const paidIds = new Map(paid.map((payment) => [detailsOf(payment), payment.id]));
  const [first, ...others] = payments.filter((payment) => paidIds.has(detailsOf(payment)));
  if (!first) return [];
  const more = others.length > 0 ? ` So it is with ${others.length} more.` : '';
  return [
    notice(
      `Payment ${first.id} differs only in its id from ${paidIds.get(detailsOf(first))}, which you have paid.${more} Check that no id has been changed.`,
    ),
  ];
}

function notices({ payments, dropped, unknownDebtors: [debtor] }: PayList): Warning[] {
  const now = today();
  const early = payments.filter(({ date }) => date > now).length;
  return [
    early > 0 && `This pays ${counted(early)} now, before the requested date.`,
    dropped > 0 && `Left out, as paid or sent since the table was checked: ${counted(dropped)}.`,
    debtor && `The file's debtor account is ${debtor}, which Valise cannot match to an address.`,
  ].flatMap((text) => (text ? [notice(text)] : []));
}

/** `feeRows` go before the list of payments, which may be long. */
export function describePayments(list: PayList, network: Network, feeRows: Row[] = []): Review {
  const { payments, assets, registry, file } = list;
  const samples = [...new Map(payments.map((payment) => [payment.contract, payment])).values()];
  const codes = [...new Map(payments.map((payment) => [payment.currency, payment.contract]))];
  const listed: Row[] = payments.slice(0, LISTED.payments).map((payment) => ({
    label: `${payment.id}: ${payment.amount} ${payment.currency}`,
    address: whole(payment.creditor),
  }));
  if (payments.length > listed.length)
    listed.push({ label: 'And', text: `${payments.length - listed.length} more, as in the table` });
  const allowance = {
    label: 'Allowance',
    text: "The registry may take each token's total, and no more. The run's last step withdraws what is left.",
  };
  return {
    headline: `wants to make ${counted(payments.length)}`,
    action: 'Pay',
    changes: samples.map(({ currency, contract }) => {
      const { symbol, decimals } = assets[currency] ?? network.coin;
      return { symbol, decimals, value: -totalOf(payments, contract) };
    }),
    rows: [
      { label: 'File', text: file.sheet.fileName },
      ...feeRows,
      ...codes.flatMap(([code, contract]) =>
        contract ? [{ label: `${code} is the token`, address: whole(contract) }] : [],
      ),
      registry
        ? { label: 'Through your registry', address: whole(registry) }
        : { label: 'Registry', text: 'None: another computer would not know' },
      ...(registry && samples.some(({ contract }) => contract) ? [allowance] : []),
      { label: 'Payments', rows: listed },
    ],
  };
}

export async function paymentWarnings(list: PayList, network: Network): Promise<Warning[]> {
  const paid = (await entriesIn('paid')).flatMap((entry) => entry.payments);
  return [
    ...(await aboutRecipients(list, paid, network)),
    ...aboutRenamed(list, paid),
    ...notices(list),
  ];
}

export function describeRegistry(rows: Row[] = []): Review {
  return {
    headline: "wants to deploy this account's payment registry",
    action: 'Deploy',
    rows,
    warnings: [
      notice(
        "The registry's contract is unaudited. From now on this account's payment files go through it, and it makes each payment's id public. It will not know what you have paid before.",
      ),
    ],
  };
}
