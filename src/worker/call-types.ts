// The calls that our own screens make to the worker. No page or content script is answered.

import type { ErrorData } from '../model/errors.ts';
import type { KdfSettings } from '../model/kdf.ts';
import type { Preferences } from '../model/preferences.ts';
import type { Decision } from '../pipeline/approvals/approval.ts';
import type { Account } from '../state/accounts/store.ts';
import type { Balances } from '../state/tokens.ts';
import type { AccountCalls, PhraseSource } from './call-types/accounts.ts';
import type { AllowanceCalls } from './call-types/allowances.ts';
import type { AssetCalls } from './call-types/assets.ts';
import type { DiagnosticsCalls } from './call-types/diagnostics.ts';
import type { PayCalls } from './call-types/pay.ts';
import type { PaymentCalls } from './call-types/payments.ts';
import type { ScanCalls } from './call-types/scan.ts';
import type { SecurityCalls } from './call-types/security.ts';
import type { SendCalls } from './call-types/send.ts';
import type { SiteCalls } from './call-types/sites.ts';
import type { WalletConnectCalls } from './call-types/walletconnect.ts';

export type WalletStatus =
  | { state: 'empty'; kdf: KdfSettings }
  | { state: 'locked'; kdf: KdfSettings }
  | { state: 'unlocked'; accounts: Account[] };

export interface ScreenCalls
  extends AccountCalls,
    AllowanceCalls,
    AssetCalls,
    DiagnosticsCalls,
    PayCalls,
    PaymentCalls,
    ScanCalls,
    SecurityCalls,
    SendCalls,
    SiteCalls,
    WalletConnectCalls {
  /** Also mends either copy of the vault, and the account list, from what is sound. */
  status(): WalletStatus;
  setUp(input: PhraseSource & { kdf: KdfSettings; key: Uint8Array }): void;
  unlock(input: { key: Uint8Array }): void;
  lock(): void;
  /** The person used a screen: auto-lock starts over. */
  touch(): void;
  setPreferences(input: Preferences): void;

  addAccount(input?: { phraseId: string }): void;
  selectAccount(input: { accountId: string }): void;
  selectNetwork(input: { networkId: string }): void;
  /** Finds an account's address on a family that it has not been used with yet. */
  findAddress(input: { accountId: string; family: string }): void;
  disconnect(input: { origin: string }): void;

  refreshBalances(input: { networkId: string; address: string }): Balances;
  trackPending(): void;
  replaceTransaction(input: { activityId: string; how: 'speed-up' | 'cancel' }): void;
  resumeBatch(input: { batchId: string }): void;
  stopBatch(input: { batchId: string }): void;

  /** Finishes what was decided, and withdraws what was asked by pages that have gone. */
  reconcileApprovals(): void;
  checkApproval(input: { id: string }): void;
  /** Plain text that the person may read before the site gets it. */
  revealApproval(input: { id: string }): string;
  approve(input: { id: string; revision: number; decision: Decision }): void;
  reject(input: { ids: string[] }): void;
  /** Rejects all that this approval's asker has waiting, and all that it asks from now on. */
  silence(input: { id: string }): void;
  unsilence(input: { key: string }): void;
}

export type CallName = keyof ScreenCalls;
export type CallInput<Name extends CallName> = Parameters<ScreenCalls[Name]>;
export type CallResult<Name extends CallName> = ReturnType<ScreenCalls[Name]>;

export interface ScreenRequest {
  name: string;
  input: unknown;
}

export type ScreenReply = { result?: unknown } | { error: ErrorData };
