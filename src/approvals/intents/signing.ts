// The two intents that use a key. What they mean is the family's business.
import { withKey } from '../../accounts/keyring.ts';
import { accountTable } from '../../accounts/store.ts';
import { advanceBatch, startBatch } from '../../activity/batches.ts';
import { sendOnce, signStep } from '../../activity/send.ts';
import { findActivity, pendingFrom, type SigningAccount } from '../../activity/store.ts';
import { trackPending } from '../../activity/tracker.ts';
import type { Family, Signer } from '../../chains/family.ts';
import { familyById } from '../../chains/registry.ts';
import { Code, CodedError, fromErrorData } from '../../lib/errors.ts';
import { notice, type Review, type Warning } from '../../lib/review.ts';
import { getNetwork } from '../../networks/store.ts';
import { findGrant } from '../../sites/grants.ts';
import type { Approval } from '../approval.ts';
import type { Handler, IntentOf } from './handler.ts';

async function open({ networkId, address }: SigningAccount): Promise<[Family, Signer]> {
  const network = await getNetwork(networkId);
  return [familyById(network.family), { network, address }];
}

/** The site may have been disconnected while its request waited. */
async function assertStillGranted(
  { asker }: Approval,
  { accountId }: SigningAccount,
): Promise<void> {
  if (asker.kind === 'site' && !(await findGrant(asker))?.accountIds.includes(accountId)) {
    throw new CodedError(Code.unauthorized, 'The account is no longer connected to this site.');
  }
}

async function signNow(intent: IntentOf<'sign'>): Promise<unknown> {
  const [family, signer] = await open(intent);
  return withKey(intent, family, (key) => family.sign(intent.signable, key, signer));
}

export const sign: Handler<'sign'> = {
  async review(intent) {
    const [family, signer] = await open(intent);
    return family.reviewSignable(intent.signable, signer);
  },
  reveal: signNow,
  async carryOut(intent, _decision, approval) {
    await assertStillGranted(approval, intent);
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

export const transact: Handler<'transact'> = {
  async review(intent) {
    const [family, signer] = await open(intent);
    return forDelivery(family.reviewTransactions(intent.transactions, signer), intent);
  },

  async check(intent) {
    const [family, signer] = await open(intent);
    const pending = await pendingFrom(intent.networkId, intent.address);
    const { review, ...checked } = await family.checkTransactions(intent.transactions, {
      ...signer,
      pending,
      publicKey: (await accountTable.get(intent.accountId))?.publicKeys?.[family.id],
    });
    if ('refusal' in checked)
      return { review: { ...review, action: 'Pass on the error' }, checked };
    const stuck = notice(
      'The node will not take an earlier transaction of this account, and later ones wait behind it. Speed it up or cancel it under Activity.',
    );
    const shown = forDelivery(review, intent);
    return {
      review: pending.some(({ problem }) => problem) ? withWarning(shown, stuck) : shown,
      checked,
    };
  },

  async carryOut(intent, _decision, approval) {
    const { id, asker, checked } = approval;
    if (checked && 'refusal' in checked) throw fromErrorData(checked.refusal);
    const [step] = checked?.steps ?? [];
    if (!checked || !step) throw new CodedError(Code.internal, 'The transaction was not checked.');
    // What is already on its way must be reported, whatever has happened since.
    if (!(await findActivity(id))) await assertStillGranted(approval, intent);

    const { delivery, networkId, accountId, address } = intent;
    if (delivery.to === 'asker') return (await signStep(intent, step)).raw;
    const order = {
      networkId,
      accountId,
      address,
      origin: asker.kind === 'site' ? asker.origin : undefined,
    };
    try {
      if (delivery.to === 'node')
        return (await sendOnce({ ...order, id, speedsUp: delivery.speedsUp }, step)).hash;
      await startBatch({ ...order, id: delivery.batchId, approvalId: id, steps: checked.steps });
      await advanceBatch(delivery.batchId);
      return delivery.batchId;
    } finally {
      trackPending();
    }
  },
};
