// The payments screen's request, read into an Intent. Nothing that the page worked out is believed.

import type { Holder } from '../../chains/shared/family.ts';
import type { Hex } from '../../model/fields.ts';
import { refusal } from '../../model/refusal.ts';
import type { SigningAccount } from '../../model/signing-account.ts';
import { say } from '../../model/words/say.ts';
import { accountTable } from '../../state/accounts/store.ts';
import { getNetwork } from '../../state/networks.ts';
import { type Asset, FAMILY, loadPayer } from './payer.ts';
import { checkDebtors, type Payment, toPayment } from './payment.ts';
import { findRegistries, recordedId, seenBy } from './registry.ts';
import { MAX_PAYMENTS } from './sheet.ts';
import { mendLedger } from './spare.ts';
import { barsTo, precedentsById, precedentsOf } from './standing.ts';
import { entriesAfter, type RunFile } from './store.ts';

export interface PayingAccount {
  accountId: string;
  networkId: string;
}

export interface PayList {
  file: RunFile;
  payments: Payment[];
  assets: Record<string, Asset>;
  registry?: Hex;
  /** How many that the page chose have been paid or sent since. */
  dropped: number;
  /** Those of the file's debtor accounts that are no address. */
  unknownDebtors: string[];
}

/** With no list, it deploys the account's registry. */
export type PaymentsIntent = { kind: 'payments'; list?: PayList } & SigningAccount;

declare module '../../pipeline/approvals/approval.ts' {
  interface AddedIntents {
    payments: PaymentsIntent;
  }
}

export async function payingHolder({ accountId, networkId }: PayingAccount): Promise<Holder> {
  const [account, network] = await Promise.all([
    accountTable.get(accountId),
    getNetwork(networkId),
  ]);
  const address = account?.addresses[FAMILY];
  if (network.family !== FAMILY) throw refusal(say('files.notEvm'));
  if (!address || account.isWatchOnly) throw refusal(say('files.noKey'));
  return { network, address };
}

async function readPayList(file: RunFile, holder: Holder): Promise<PayList> {
  const payer = await loadPayer(holder.network, holder.address);
  const unknownDebtors = checkDebtors(file.sheet, payer);
  const unmatched = new Set(file.tokens);
  const chosen = file.sheet.instructions
    .slice(0, MAX_PAYMENTS)
    .map((instruction) => toPayment(instruction, payer))
    .filter((read): read is Payment => 'token' in read && unmatched.delete(read.token))
    .map((payment): Payment => {
      const reuses = file.accepted?.[payment.token];
      return reuses ? { ...payment, reuses } : payment;
    });
  if (unmatched.size > 0 || new Set(chosen.map(recordedId)).size < chosen.length)
    throw refusal(say('files.staleTable'));

  await mendLedger();
  const precedents = precedentsById(await entriesAfter(0));
  const registries = await findRegistries(holder);
  const seen = await seenBy(registries, chosen, holder.network);
  const payments = chosen.filter(
    (payment) =>
      !seen[payment.token] &&
      barsTo(payment, precedentsOf(payment, precedents), holder).length === 0,
  );
  if (payments.length === 0) throw refusal(say('files.allPaid'));
  return {
    ...{ payments, unknownDebtors, registry: registries[0] },
    file: { ...file, tokens: payments.map(({ token }) => token) },
    assets: Object.fromEntries(payer.assets),
    dropped: chosen.length - payments.length,
  };
}

export async function paymentsIntent(
  paying: PayingAccount,
  file?: RunFile,
): Promise<PaymentsIntent> {
  const holder = await payingHolder(paying);
  const { accountId, networkId } = paying;
  const list = file && (await readPayList(file, holder));
  return { kind: 'payments', accountId, networkId, address: holder.address, list };
}
