import type { Currency } from '../../features/payment-files/payer.ts';
import type { Asked } from '../../features/payment-files/registry.ts';
import type { Bar } from '../../features/payment-files/standing.ts';
import type { RunFile } from '../../features/payment-files/store.ts';
import type { Hex } from '../../model/fields.ts';

export interface PayingAccount {
  accountId: string;
  networkId: string;
}

export interface PaymentCalls {
  /** Gives each copy of the ledger what it lacks. Counts the spare records that do not decrypt. */
  mendLedger(): number;
  findRegistry(input: PayingAccount): Hex | null;
  /** What the registry would refuse, by token. */
  askRegistry(input: PayingAccount & { asked: Asked[] }): Record<string, Bar['status']>;
  mapCurrency(input: Currency): void;
  /** Stores an approval, as `startSend` does. With no file, it is for the registry's deployment. */
  startPayments(input: PayingAccount & { id: string; file?: RunFile }): void;
  resumeRun(input: { id: string }): void;
  stopRun(input: { id: string }): void;
  /** Sets a stopped worker going again, sooner than its alarm would. */
  keepTracking(): void;
  /** Gives the number of payments that the ledger learnt of, or learnt more of. */
  mergeBackup(input: { text: string; key: Uint8Array }): number;
}
