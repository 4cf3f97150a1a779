// What the person reads before they approve a run.

import { deliveryFacts, readAddress, recipientOf } from '../../chains/evm/index.ts';
import type { Holder } from '../../chains/shared/family.ts';
import { type Fact, type Finding, finding } from '../../model/facts.ts';
import type { Network } from '../../model/network.ts';
import { asIs, type Review, type Row, type Warning } from '../../model/review.ts';
import { spellAddress } from '../../model/spelling.ts';
import { say } from '../../model/words/say.ts';
import { warningOf } from '../../pipeline/policy/findings.ts';
import { loadRecipientChecker, recipientChecker } from '../../pipeline/policy/recipient-checks.ts';
import { addressWarnings } from '../../pipeline/policy/recipients.ts';
import { listTokens } from '../../state/tokens.ts';
import type { PayList } from './intent.ts';
import type { Payment } from './payment.ts';
import { detailsOf, today } from './standing.ts';
import { entriesIn } from './store.ts';
import { directCall, totalOf } from './transfers.ts';

/** Past these, the review gives a count. The table that it came from has every payment. */
const LISTED = { payments: 1000, dangers: 20 };

const whole = (address: string): string => readAddress(address, 'address');

async function aboutRecipients(
  { payments }: PayList,
  paid: Payment[],
  network: Network,
): Promise<Warning[]> {
  // A block's activity names no creditor, and activity can be cleared: the ledger knows them too.
  const known = [...new Set(paid.map(({ creditor }) => creditor))].map((address) => ({
    address: whole(address),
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
      ...addressWarnings(recipientOf(address, tokens.get(creditor))),
      ...(checked.every(Boolean) ? checked : []),
    ];
    const worst = warnings.find((warning) => warning?.level === 'danger');
    const spelt = spellAddress(address, network.spelling);
    const id = first?.id ?? '';
    if (worst)
      dangers.push({
        ...worst,
        text: say('warning.ofPayment', { id, to: spelt, text: worst.text }),
      });
    else if (warnings.length > 0) firstTimes++;
  }
  const more = dangers.splice(LISTED.dangers).length;
  if (more > 0) dangers.push(warningOf(finding('finding.moreRecipients', { count: more })));
  const firstTime = warningOf(finding('finding.newPayees', { count: firstTimes }));
  return firstTimes > 0 ? [...dangers, firstTime] : dangers;
}

/** A spreadsheet that saves the id 007 as 7 has made it another payment, with another token. */
function aboutRenamed({ payments }: PayList, paid: Payment[]): Finding[] {
  const paidIds = new Map(paid.map((payment) => [detailsOf(payment), payment.id]));
  const [first, ...others] = payments.filter((payment) => paidIds.has(detailsOf(payment)));
  if (!first) return [];
  const ids = { id: first.id, paid: paidIds.get(detailsOf(first)) ?? '' };
  return [
    others.length > 0
      ? finding('finding.renamedPayments', { ...ids, count: others.length })
      : finding('finding.renamedPayment', ids),
  ];
}

function aboutList({ payments, dropped, unknownDebtors: [debtor] }: PayList): Finding[] {
  const now = today();
  const early = payments.filter(({ date }) => date > now).length;
  const reused = payments.filter(({ reuses }) => reuses).length;
  return [
    ...(reused > 0 ? [finding('finding.reusedIds', { count: reused })] : []),
    ...(early > 0 ? [finding('finding.paidEarly', { count: early })] : []),
    ...(dropped > 0 ? [finding('finding.paidMeanwhile', { count: dropped })] : []),
    ...(debtor ? [finding('finding.unknownDebtor', { debtor })] : []),
  ];
}

/** `feeRows` go before the list of payments, which may be long. */
export function describePayments(list: PayList, network: Network, feeRows: Row[] = []): Review {
  const { payments, assets, registry, file } = list;
  const samples = [...new Map(payments.map((payment) => [payment.contract, payment])).values()];
  const codes = [...new Map(payments.map((payment) => [payment.currency, payment.contract]))];
  const listed: Row[] = payments.slice(0, LISTED.payments).map((payment) => ({
    label: asIs(`${payment.id}: ${payment.amount} ${payment.currency}`),
    address: whole(payment.creditor),
  }));
  if (payments.length > listed.length)
    listed.push({
      label: say('label.and'),
      text: say('payments.more', { count: payments.length - listed.length }),
    });
  const allowance = {
    label: say('label.allowance'),
    text: say('payments.allowance'),
  };
  return {
    headline: say('headline.payments', { count: payments.length }),
    action: say('action.pay'),
    changes: samples.map(({ currency, contract }) => {
      const { symbol, decimals } = assets[currency] ?? network.coin;
      return { symbol, decimals, value: -totalOf(payments, contract) };
    }),
    rows: [
      { label: say('label.file'), text: asIs(file.sheet.fileName) },
      ...feeRows,
      ...codes.flatMap(([code, contract]) =>
        contract ? [{ label: say('label.codeIsToken', { code }), address: whole(contract) }] : [],
      ),
      registry
        ? { label: say('label.throughYourRegistry'), address: whole(registry) }
        : { label: say('label.registry'), text: say('payments.noRegistry') },
      ...(registry && samples.some(({ contract }) => contract) ? [allowance] : []),
      { label: say('label.payments'), rows: listed },
    ],
  };
}

export async function paymentWarnings(list: PayList, network: Network): Promise<Warning[]> {
  const paid = (await entriesIn('paid')).flatMap((entry) => entry.payments);
  return [
    ...(await aboutRecipients(list, paid, network)),
    ...[...aboutRenamed(list, paid), ...aboutList(list)].map(warningOf),
  ];
}

/** Tries the first payment in each token, as a token may keep a part of every transfer. */
export async function sampleDeliveries({ payments }: PayList, holder: Holder): Promise<Fact[]> {
  const samples = [...Map.groupBy(payments, ({ contract }) => contract).values()].flatMap(
    ([first]) =>
      first?.contract ? { ...directCall(first), to: readAddress(first.contract, 'token') } : [],
  );
  return deliveryFacts(samples, { ...holder, tokens: await listTokens(holder.network.id) });
}

export function describeRegistry(rows: Row[] = []): Review {
  return {
    headline: say('headline.deployRegistry'),
    action: say('action.deploy'),
    rows,
    warnings: [warningOf(finding('finding.registryUnaudited'))],
  };
}
