import browser, { type Runtime } from 'webextension-polyfill';
import { ACCOUNT_HANDLERS, selectAccount } from '../features/accounts/calls.ts';
import { ALLOWANCE_HANDLERS } from '../features/allowances/calls.ts';
import { refreshBalances } from '../features/assets/balances.ts';
import { ASSET_HANDLERS } from '../features/assets/calls.ts';
import { replacementIntent } from '../features/history/replace.ts';
import { SCAN_HANDLERS } from '../features/links/calls.ts';
import { PAY_HANDLERS } from '../features/merchant/calls.ts';
import { DIAGNOSTICS_HANDLERS } from '../features/metrics/calls.ts';
import { PAYMENT_HANDLERS } from '../features/payment-files/calls.ts';
import { SECURITY_HANDLERS } from '../features/security/calls.ts';
import { SEND_HANDLERS } from '../features/send-form/calls.ts';
import { SITE_HANDLERS } from '../features/sites/calls.ts';
import { WALLETCONNECT_HANDLERS } from '../features/walletconnect/calls.ts';
import { resumeWalletConnect, wakeWalletConnect } from '../features/walletconnect/client.ts';
import { lock, postponeAutoLock } from '../keys/vault/lock.ts';
import { newKdfSettings } from '../keys/vault/sealed.ts';
import { unlockVault, vaultKdf } from '../keys/vault/vault.ts';
import { Code, CodedError, inBackground, toProblem } from '../model/errors.ts';
import { approve, check, reveal } from '../pipeline/approvals/decide.ts';
import { reconcile, reject } from '../pipeline/approvals/refuse.ts';
import { setSilenced, silenceAskerOf } from '../pipeline/approvals/silence.ts';
import { submit } from '../pipeline/approvals/submit.ts';
import { resumeBatch, stopBatch } from '../pipeline/outbox/batches.ts';
import { trackPending } from '../pipeline/outbox/tracker.ts';
import { decode, encode } from '../platform/codec.ts';
import { currentUnlock } from '../platform/storage/session.ts';
import { changeSettings } from '../platform/storage/settings.ts';
import { addAccount, findAddress, setUpWallet } from '../state/accounts/accounts.ts';
import { publishAccounts } from '../state/accounts/publish.ts';
import { returnToReferrer } from '../state/sites/onboarding.ts';
import { revokeAccounts } from '../state/sites/permissions.ts';
import type {
  CallInput,
  CallName,
  CallResult,
  ScreenReply,
  ScreenRequest,
  WalletStatus,
} from './call-types.ts';

async function status(): Promise<WalletStatus> {
  const kdf = await vaultKdf();
  if (!kdf) return { state: 'empty', kdf: newKdfSettings() };
  if (!(await currentUnlock())) return { state: 'locked', kdf };
  return { state: 'unlocked', accounts: await publishAccounts() };
}

const HANDLERS: {
  [Name in CallName]: (...input: CallInput<Name>) => Promise<CallResult<Name>>;
} = {
  ...SEND_HANDLERS,
  ...ACCOUNT_HANDLERS,
  ...SECURITY_HANDLERS,
  ...ASSET_HANDLERS,
  ...ALLOWANCE_HANDLERS,
  ...PAY_HANDLERS,
  ...SCAN_HANDLERS,
  ...SITE_HANDLERS,
  ...WALLETCONNECT_HANDLERS,
  ...DIAGNOSTICS_HANDLERS,
  ...PAYMENT_HANDLERS,
  status,
  async setUp(input) {
    await setUpWallet(input).finally(() => input.key.fill(0));
    inBackground(returnToReferrer());
  },
  async unlock({ key }) {
    await unlockVault(key).finally(() => key.fill(0));
    await publishAccounts();
    wakeWalletConnect();
  },
  lock,
  touch: postponeAutoLock,
  setPreferences: (change) => changeSettings(change).then(postponeAutoLock),

  addAccount: async (input) => selectAccount(await addAccount(input?.phraseId)),
  selectAccount: ({ accountId }) => selectAccount(accountId),
  selectNetwork: ({ networkId }) => changeSettings({ networkId }),
  findAddress: ({ accountId, family }) => findAddress(accountId, family),
  disconnect: ({ origin }) => revokeAccounts(origin),

  refreshBalances: ({ networkId, address }) => refreshBalances(networkId, address),
  trackPending: async () => trackPending(),
  replaceTransaction: async ({ activityId, how }) =>
    submit({ kind: 'wallet' }, await replacementIntent(activityId, how), []),
  resumeBatch: ({ batchId }) => resumeBatch(batchId).then(trackPending),
  stopBatch: ({ batchId }) => stopBatch(batchId),

  reconcileApprovals: reconcile,
  checkApproval: ({ id }) => check(id),
  revealApproval: ({ id }) => reveal(id),
  approve: ({ id, revision, decision }) => approve(id, revision, decision),
  reject: ({ ids }) => reject(ids),
  silence: ({ id }) => silenceAskerOf(id),
  unsilence: ({ key }) => setSilenced(key, false),
};

/** A content script shares our extension id, but has its page's origin. */
export function isOwnScreen(sender: Runtime.MessageSender & { origin?: string }): boolean {
  return sender.id === browser.runtime.id && `${sender.origin}/` === browser.runtime.getURL('/');
}

export async function answerScreen(message: string): Promise<string> {
  let reply: ScreenReply;
  try {
    const { name, input } = decode<ScreenRequest>(message);
    if (!Object.hasOwn(HANDLERS, name))
      throw new CodedError(Code.unsupported, 'There is no such call.');
    const handler = HANDLERS[name as CallName] as (input: unknown) => Promise<unknown>;
    reply = { result: await handler(input) };
  } catch (error) {
    reply = { error: toProblem(error) };
  }
  resumeWalletConnect();
  return encode(reply);
}
