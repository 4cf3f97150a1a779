// The reviews of the two intents that use a key. A family finds the facts, and the policy judges them.

import { familyById } from '../../../chains/registry.ts';
import type { Checked, Family, Holder, Sender } from '../../../chains/shared/family.ts';
import { fromErrorData } from '../../../model/errors.ts';
import {
  allRows,
  notice,
  RECIPIENT,
  type Review,
  type Row,
  withWarnings,
} from '../../../model/review.ts';
import type { SigningAccount } from '../../../model/signing-account.ts';
import type { Token } from '../../../model/token.ts';
import { accountTable } from '../../../state/accounts/store.ts';
import { getNetwork } from '../../../state/networks.ts';
import { type Asker, sourceOf } from '../../../state/sites/asker.ts';
import { builtInTokens, listTokens } from '../../../state/tokens.ts';
import { senderAt } from '../../outbox/turn.ts';
import { loadRecipientChecker } from '../../policy/recipient-checks.ts';
import { recipientsIn, withRecipientWarnings } from '../../policy/recipients.ts';
import { withTextWarning } from '../../policy/text.ts';
import type { Approval } from '../approval.ts';
import { checkSweep } from '../sweep.ts';
import type { IntentOf } from './handler.ts';
import { withRetries } from './retries.ts';

export async function open({ networkId, address }: SigningAccount): Promise<[Family, Holder]> {
  const network = await getNetwork(networkId);
  return [familyById(network.family), { network, address }];
}

export async function reviewSign(intent: IntentOf<'sign'>, asker: Asker): Promise<Review> {
  const [family, holder] = await open(intent);
  const known = { source: sourceOf(asker), tokens: builtInTokens(intent.networkId) };
  return withTextWarning(family.reviewSignable(intent.signable, { ...holder, ...known }));
}

export async function checkSign(
  intent: IntentOf<'sign'>,
  asker: Asker,
): Promise<{ review: Review }> {
  const [family, opened] = await open(intent);
  const holder = {
    ...opened,
    source: sourceOf(asker),
    tokens: await listTokens(intent.networkId),
  };
  const review = await (family.checkSignable ?? family.reviewSignable)(intent.signable, holder);
  const checker = await loadRecipientChecker(holder.network, recipientsIn(review.rows));
  // Deeper rows are the site's own fields, under labels of its choice.
  return { review: withRecipientWarnings(withTextWarning(review), review.rows, checker) };
}

function forDelivery(review: Review, { delivery }: IntentOf<'transact'>): Review {
  if (delivery.to !== 'asker') return review;
  const warning = notice(
    'The site gets the signed transaction, and can send it whenever it likes.',
  );
  return withWarnings({ ...review, action: 'Sign' }, [warning]);
}

const SWEEP_ROW = {
  label: 'Amount',
  text: 'The whole balance, less the most that the fee can be. What the fee does not use stays.',
};

function withRecipient(review: Review, { send }: IntentOf<'transact'>): Review {
  if (!send) return review;
  const named = send.rows.map((row) => ({ ...row, isKey: true }));
  const rows = [...named, ...review.rows, ...(send.sweeps ? [SWEEP_ROW] : [])];
  const own = { ...review, action: 'Send', rows, warnings: send.warnings };
  return withWarnings(own, review.warnings ?? []);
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

const recipientRow = ({ send }: IntentOf<'transact'>): Row[] =>
  send ? [{ label: RECIPIENT, address: send.to }] : [];

export async function checkTransact(
  intent: IntentOf<'transact'>,
): Promise<Required<Pick<Approval, 'review' | 'checked'>>> {
  const [family, holder] = await open(intent);
  const sender = {
    ...(await senderAt(holder.network, holder.address)),
    tokens: await listTokens(intent.networkId),
    wantsPreview: true,
    publicKey: (await accountTable.get(intent.accountId))?.publicKeys?.[family.id],
  };
  const { review: found, ...checked } = await askFamily(family, sender, intent);
  const recipients = recipientsIn([...allRows(found.rows), ...recipientRow(intent)]);
  const checker = await loadRecipientChecker(holder.network, recipients);
  const warned = (review: Review): Review =>
    withRecipientWarnings(review, [...allRows(review.rows), ...recipientRow(intent)], checker);
  if ('refusal' in checked) {
    // The send screen has no site to pass the error to: its form shows it.
    if (intent.send) throw fromErrorData(checked.refusal);
    return { review: { ...warned(found), action: 'Pass on the error', limits: [] }, checked };
  }
  const stuck = notice(
    'The node will not take an earlier transaction of this account, and later ones wait behind it. Speed it up or cancel it under Activity.',
  );
  const shown = warned(withRecipient(forDelivery(found, intent), intent));
  const isStuck = family.replacement && sender.pending.some(({ problem }) => problem);
  return {
    review: isStuck ? withWarnings(shown, [stuck]) : shown,
    checked: { ...checked, steps: await withRetries(checked.steps, intent) },
  };
}

export async function reviewTransact(intent: IntentOf<'transact'>, asker: Asker): Promise<Review> {
  const [family, holder] = await open(intent);
  const tokens = await firstTokens(intent, asker);
  const review = family.reviewTransactions(intent.transactions, { ...holder, tokens });
  // A sweep has no amount until its fee is known.
  const known = intent.send?.sweeps
    ? { ...review, headline: 'wants to send the whole balance', changes: [], raw: undefined }
    : review;
  return withRecipient(forDelivery(known, intent), intent);
}
