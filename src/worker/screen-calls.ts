import browser, { type Runtime } from 'webextension-polyfill';
import { addAccount, findAddress, setUpWallet } from '../accounts/accounts.ts';
import { publishAccounts } from '../accounts/publish.ts';
import { resumeBatch, stopBatch } from '../activity/batches.ts';
import { replacementIntent } from '../activity/replace.ts';
import { trackPending } from '../activity/tracker.ts';
import { approve, check, reveal } from '../approvals/decide.ts';
import { reconcile, reject } from '../approvals/refuse.ts';
import { setSilenced, silenceAskerOf } from '../approvals/silence.ts';
import { submit } from '../approvals/submit.ts';
import { refreshBalances } from '../assets/balances.ts';
import { Code, CodedError, inBackground, toErrorData } from '../lib/errors.ts';
import { returnToReferrer } from '../sites/onboarding.ts';
import { revokeAccounts } from '../sites/permissions.ts';
import { currentUnlock } from '../storage/session.ts';
import { changeSettings } from '../storage/settings.ts';
import { decode, encode } from '../transport/codec.ts';
import type {
  CallInput,
  CallName,
  CallResult,
  ScreenReply,
  ScreenRequest,
  WalletStatus,
} from '../transport/screen-calls.ts';
import { lock, postponeAutoLock } from '../vault/lock.ts';
import { newKdfSettings } from '../vault/sealed.ts';
import { unlockVault, vaultKdf } from '../vault/vault.ts';
import { resumeWalletConnect, wakeWalletConnect } from '../walletconnect/client.ts';
import { ACCOUNT_HANDLERS, selectAccount } from './calls/accounts.ts';
import { ALLOWANCE_HANDLERS } from './calls/allowances.ts';
import { ASSET_HANDLERS } from './calls/assets.ts';
import { DIAGNOSTICS_HANDLERS } from './calls/diagnostics.ts';
import { PAY_HANDLERS } from './calls/pay.ts';
import { PAYMENT_HANDLERS } from './calls/payments.ts';
import { SCAN_HANDLERS } from './calls/scan.ts';
import { SECURITY_HANDLERS } from './calls/security.ts';
import { SEND_HANDLERS } from './calls/send.ts';
import { SITE_HANDLERS } from './calls/sites.ts';
import { WALLETCONNECT_HANDLERS } from './calls/walletconnect.ts';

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
    reply = { error: toErrorData(error) };
  }
  resumeWalletConnect();
  return encode(reply);
}
