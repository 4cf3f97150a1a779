// The two intents that use a key. What they mean is the family's business.

import { familyById } from '../../../chains/registry.ts';
import type { Checked, Family, Holder, Sender } from '../../../chains/shared/family.ts';
import { withKey } from '../../../keys/keyring.ts';
import { Code, CodedError, fromErrorData } from '../../../model/errors.ts';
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
import { type Asker, askedBy, sourceOf } from '../../../state/sites/asker.ts';
import { builtInTokens, listTokens } from '../../../state/tokens.ts';
import { advanceBatch, startBatch } from '../../outbox/batches.ts';
import { sendOnce, signStep } from '../../outbox/send.ts';
import { findActivity, pendingFrom } from '../../outbox/store.ts';
import { trackPending } from '../../outbox/tracker.ts';
import { loadRecipientChecker } from '../../policy/recipient-checks.ts';
import { withRecipientWarnings } from '../../policy/recipients.ts';
import { withTextWarning } from '../../policy/text.ts';
import type { Approval } from '../approval.ts';
import { assertStillGranted } from '../still-granted.ts';
import { checkSweep } from '../sweep.ts';
import type { Handler, IntentOf } from './handler.ts';

async function open({ networkId, address }: SigningAccount): Promise<[Family, Holder]> {
  const network = await getNetwork(networkId);
  return [familyById(network.family), { network, address }];
}

async function signNow(intent: IntentOf<'sign'>): Promise<unknown> {
  const [family, holder] = await open(intent);
  return withKey(intent, family, (key) => family.sign(intent.signable, key, holder));
}

export const sign: Handler<'sign'> = {
  async review(intent, asker) {
    const [family, holder] = await open(intent);
    const known = { source: sourceOf(asker), tokens: builtInTokens(intent.networkId) };
    return withTextWarning(family.reviewSignable(intent.signable, { ...holder, ...known }));
  },
  needsCheck: ({ awaitsCheck }) => Boolean(awaitsCheck),
  async check(intent, asker) {
    const [family, opened] = await open(intent);
    const holder = {
      ...opened,
      source: sourceOf(asker),
      tokens: await listTokens(intent.networkId),
    };
    const [review, checker] = await Promise.all([
      (family.checkSignable ?? family.reviewSignable)(intent.signable, holder),
      loadRecipientChecker(holder.network),
    ]);
    // Deeper rows are the site's own fields, under labels of its choice.
    return { review: withRecipientWarnings(withTextWarning(review), review.rows, checker) };
  },
  reveal: signNow,
  async carryOut(intent, _decision, approval) {
    await assertStillGranted(approval.asker, intent);
    return signNow(intent);
  },
};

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
  if (send?.sweeps) return checkSweep(family, sender, send.to, fee?.values);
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
  const pending = await pendingFrom(intent.networkId, intent.address);
  const sender = {
    ...holder,
    pending,
    tokens: await listTokens(intent.networkId),
    wantsPreview: true,
    publicKey: (await accountTable.get(intent.accountId))?.publicKeys?.[family.id],
  };
  const [{ review: found, ...checked }, checker] = await Promise.all([
    askFamily(family, sender, intent),
    loadRecipientChecker(holder.network),
  ]);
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
  const isStuck = family.replacement && pending.some(({ problem }) => problem);
  return { review: isStuck ? withWarnings(shown, [stuck]) : shown, checked };
}

export const transact: Handler<'transact'> = {
  async review(intent, asker) {
    const [family, holder] = await open(intent);
    const tokens = await firstTokens(intent, asker);
    const review = family.reviewTransactions(intent.transactions, { ...holder, tokens });
    // A sweep has no amount until its fee is known.
    const known = intent.send?.sweeps
      ? { ...review, headline: 'wants to send the whole balance', changes: [], raw: undefined }
      : review;
    return withRecipient(forDelivery(known, intent), intent);
  },

  check: checkTransact,

  async carryOut(intent, _decision, approval) {
    const { id, asker, checked } = approval;
    if (checked && 'refusal' in checked) throw fromErrorData(checked.refusal);
    const [step] = checked?.steps ?? [];
    if (!checked || !step) throw new CodedError(Code.internal, 'The transaction was not checked.');
    // What is already on its way must be reported, whatever has happened since.
    if (!(await findActivity(id))) await assertStillGranted(approval.asker, intent);

    const { delivery, networkId, accountId, address } = intent;
    if (delivery.to === 'asker') return (await signStep(intent, step)).raw;
    const order = {
      networkId,
      accountId,
      address,
      ...askedBy(asker),
    };
    try {
      if (delivery.to === 'node') {
        const sent = await sendOnce({ ...order, id, speedsUp: delivery.speedsUp }, step);
        return sent.result ?? sent.hash;
      }
      await startBatch({ ...order, id: delivery.batchId, approvalId: id, steps: checked.steps });
      await advanceBatch(delivery.batchId);
      return delivery.batchId;
    } finally {
      trackPending();
    }
  },
};
