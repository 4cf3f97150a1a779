// The two intents that use a key. What they mean is the family's business.

import { withKey } from '../../accounts/keyring.ts';
import { accountTable } from '../../accounts/store.ts';
import { advanceBatch, startBatch } from '../../activity/batches.ts';
import { sendOnce, signStep } from '../../activity/send.ts';
import { findActivity, pendingFrom, type SigningAccount } from '../../activity/store.ts';
import { trackPending } from '../../activity/tracker.ts';
import { listTokens, type Token } from '../../assets/store.ts';
import type { Checked, Family, Sender, Signer } from '../../chains/family.ts';
import { familyById } from '../../chains/registry.ts';
import { Code, CodedError, fromErrorData } from '../../lib/errors.ts';
import { notice, type Review, type Warning } from '../../lib/review.ts';
import { getNetwork } from '../../networks/store.ts';
import { checkSweep } from '../../sending/sweep.ts';
import type { Approval } from '../approval.ts';
import { askedBy, sourceOf } from '../asker.ts';
import { assertStillGranted } from '../still-granted.ts';
import type { Handler, IntentOf } from './handler.ts';

async function open({ networkId, address }: SigningAccount): Promise<[Family, Signer]> {
  const network = await getNetwork(networkId);
  return [familyById(network.family), { network, address }];
}

async function signNow(intent: IntentOf<'sign'>): Promise<unknown> {
  const [family, signer] = await open(intent);
  return withKey(intent, family, (key) => family.sign(intent.signable, key, signer));
}

export const sign: Handler<'sign'> = {
  async review(intent, asker) {
    const [family, signer] = await open(intent);
    const tokens = await listTokens(intent.networkId);
    return family.reviewSignable(intent.signable, { ...signer, tokens, source: sourceOf(asker) });
  },
  reveal: signNow,
  async carryOut(intent, _decision, approval) {
    await assertStillGranted(approval.asker, intent);
    return signNow(intent);
  },
};

function withWarning(review: Review, warning: Warning): Review {
  return { ...review, warnings: [...(review.warnings ?? []), warning] };
}

function forDelivery(review: Review, { delivery }: IntentOf<'transact'>): Review {
  if (delivery.to !== 'asker') return review;
  const warning = notice(
    'The site gets the signed transaction, and can send it whenever it likes.',
  );
  return withWarning({ ...review, action: 'Sign' }, warning);
}

const SWEEP_ROW = {
  label: 'Amount',
  text: 'The whole balance, less the most that the fee can be. What the fee does not use stays.',
};

function withRecipient(review: Review, { send }: IntentOf<'transact'>): Review {
  if (!send) return review;
  return {
    ...review,
    action: 'Send',
    rows: [...send.rows, ...review.rows, ...(send.sweeps ? [SWEEP_ROW] : [])],
    warnings: [...send.warnings, ...(review.warnings ?? [])],
  };
}

/** The tokens whose transfers are spelt out: in the wallet's own sends, and in their speed-ups. */
async function tokensOf({ send, delivery, networkId }: IntentOf<'transact'>): Promise<Token[]> {
  if (send?.token) return [send.token];
  return delivery.to === 'node' && delivery.speedsUp ? listTokens(networkId) : [];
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

export async function checkTransact(
  intent: IntentOf<'transact'>,
): Promise<Required<Pick<Approval, 'review' | 'checked'>>> {
  const [family, signer] = await open(intent);
  const pending = await pendingFrom(intent.networkId, intent.address);
  const sender = {
    ...signer,
    pending,
    tokens: await tokensOf(intent),
    publicKey: (await accountTable.get(intent.accountId))?.publicKeys?.[family.id],
  };
  const { review, ...checked } = await askFamily(family, sender, intent);
  if ('refusal' in checked) {
    // The send screen has no site to pass the error to: its form shows it.
    if (intent.send) throw fromErrorData(checked.refusal);
    return { review: { ...review, action: 'Pass on the error' }, checked };
  }
  const stuck = notice(
    'The node will not take an earlier transaction of this account, and later ones wait behind it. Speed it up or cancel it under Activity.',
  );
  const shown = withRecipient(forDelivery(review, intent), intent);
  const isStuck = family.replacement && pending.some(({ problem }) => problem);
  return { review: isStuck ? withWarning(shown, stuck) : shown, checked };
}

export const transact: Handler<'transact'> = {
  async review(intent) {
    const [family, signer] = await open(intent);
    const tokens = await tokensOf(intent);
    const review = family.reviewTransactions(intent.transactions, { ...signer, tokens });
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
