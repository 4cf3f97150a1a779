// The reviews of the two intents that use a key. A family finds the facts, and the policy judges them.

import { familyById } from '../../../chains/registry.ts';
import type { Checked, Family, Holder, Sender } from '../../../chains/shared/family.ts';
import { finding, type Report, withFacts } from '../../../model/facts.ts';
import type { Review, Row } from '../../../model/review.ts';
import type { SigningAccount } from '../../../model/signing-account.ts';
import type { Token } from '../../../model/token.ts';
import { say } from '../../../model/words/say.ts';
import { accountTable } from '../../../state/accounts/store.ts';
import { getNetwork } from '../../../state/networks.ts';
import { type Asker, sourceOf } from '../../../state/sites/asker.ts';
import { builtInTokens, listTokens } from '../../../state/tokens.ts';
import { senderAt } from '../../outbox/turn.ts';
import { judge } from '../../policy/judge.ts';
import { judgeByRecords } from '../../policy/records.ts';
import { withTextWarning } from '../../policy/text.ts';
import type { Approval } from '../approval.ts';
import { checkSweep } from '../sweep.ts';
import type { IntentOf } from './handler.ts';
import { forPerson, unpayable } from './refusal.ts';
import { withCancelled, withRetries } from './retries.ts';

export async function open({ networkId, address }: SigningAccount): Promise<[Family, Holder]> {
  const network = await getNetwork(networkId);
  return [familyById(network.family), { network, address }];
}

async function senderOf(account: SigningAccount): Promise<[Family, Sender]> {
  const { networkId, address, accountId } = account;
  const [family, { network }] = await open(account);
  const [sender, tokens, stored] = await Promise.all([
    senderAt(network, address),
    listTokens(networkId),
    accountTable.get(accountId),
  ]);
  const publicKey = stored?.publicKeys?.[family.id];
  return [family, { ...sender, tokens, publicKey, wantsPreview: true }];
}

export async function reviewSign(intent: IntentOf<'sign'>, asker: Asker): Promise<Review> {
  const [family, opened] = await open(intent);
  const holder = { ...opened, source: sourceOf(asker), tokens: builtInTokens(intent.networkId) };
  return withTextWarning(judge(family.reviewSignable(intent.signable, holder), holder));
}

export async function checkSign(
  intent: IntentOf<'sign'>,
  asker: Asker,
): Promise<{ review: Review }> {
  const [family, sender] = await senderOf(intent);
  const check = family.checkSignable ?? family.reviewSignable;
  const report = await check(intent.signable, { ...sender, source: sourceOf(asker) });
  return { review: withTextWarning(await judgeByRecords(report, sender)) };
}

const SWEEP_ROW: Row = { label: say('label.amount'), text: say('review.sweep') };

/** Adds what the family does not know: what becomes of it, and what the send form found. */
async function withPurpose(report: Report, intent: IntentOf<'transact'>): Promise<Report> {
  const { delivery, send } = intent;
  if (delivery.to === 'asker')
    return withFacts({ ...report, action: say('action.sign') }, [finding('finding.handedOver')]);
  if (!send) return withCancelled(report, intent);
  const named = send.rows.map((row) => ({ ...row, isKey: true }));
  const own = { ...report, action: say('action.send'), rows: named, facts: send.facts };
  return withFacts(own, report.facts ?? [], [...report.rows, ...(send.sweeps ? [SWEEP_ROW] : [])]);
}

/** A site's request opens its window without waiting for the database. The check has them all. */
async function firstTokens({ networkId }: SigningAccount, asker: Asker): Promise<Token[]> {
  return asker.kind === 'wallet' ? listTokens(networkId) : builtInTokens(networkId);
}

function askFamily(
  family: Family,
  sender: Sender,
  intent: IntentOf<'transact'>,
): Promise<Checked<unknown>> {
  const { transactions, send, fee } = intent;
  if (send?.sweeps) return checkSweep(family, sender, send, fee?.values, transactions[0]);
  return family.checkTransactions(
    fee ? transactions.map((one) => family.sending.withFees(one, fee.values)) : transactions,
    sender,
  );
}

export async function checkTransact(
  intent: IntentOf<'transact'>,
): Promise<Required<Pick<Approval, 'review' | 'checked'>>> {
  const [family, sender] = await senderOf(intent);
  const { report, ...planned } = await askFamily(family, sender, intent);
  // What is only signed may be paid for by the time that it is sent.
  const shortfall = intent.delivery.to !== 'asker' && unpayable(report.facts ?? [], sender.network);
  const checked =
    shortfall && 'fees' in planned ? { refusal: shortfall, fees: planned.fees } : planned;
  if ('refusal' in checked) {
    // The send screen has no site to pass the error to: its form shows it.
    if (intent.send) throw forPerson(checked.refusal);
    const refused = { ...report, action: say('action.passOnTheError'), limits: [] };
    return { review: await judgeByRecords(refused, { ...sender, isRefused: true }), checked };
  }
  const isStuck =
    family.replacement && !family.isUnordered && sender.pending.some(({ problem }) => problem);
  const { steps, facts } = await withRetries(checked.steps, intent, report.facts);
  if (isStuck) facts.push(finding('finding.stuck'));
  const whole = withFacts(await withPurpose(report, intent), facts);
  const hasPresetFee = intent.fee && intent.fee.speed !== 'custom';
  return {
    review: await judgeByRecords(whole, { ...sender, hasPresetFee }),
    checked: { ...checked, steps },
  };
}

export async function reviewTransact(intent: IntentOf<'transact'>, asker: Asker): Promise<Review> {
  const [family, holder] = await open(intent);
  const tokens = await firstTokens(intent, asker);
  const report = family.reviewTransactions(intent.transactions, { ...holder, tokens });
  // A sweep has no amount until its fee is known.
  const known = intent.send?.sweeps
    ? { ...report, headline: say('headline.sweep'), changes: [], raw: undefined }
    : report;
  return judge(await withPurpose(known, intent), { ...holder, tokens });
}
