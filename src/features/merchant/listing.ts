// Payments that were made by signature, as a list of activity shows them.
import { allPayments, type Given, type Payment, type Status } from './store.ts';

export interface SignedPayment extends Given, Pick<Payment, 'merchant' | 'txId'> {
  paymentId: string;
  /** For its place in the list. */
  createdAt: number;
  /** `refused` is of an earlier option, whose rate had run out. */
  status: Status | 'refused';
}

/** A payment from 0.1.0 noted neither the time nor what was signed for. */
function givenFor({ given, isHandedOver, steps, option }: Payment): Given | undefined {
  const isSigned = steps.some(
    ({ intent, isPreparation }) => intent.kind === 'sign' && !isPreparation,
  );
  const { networkId, address, price: amount } = option;
  return given ?? (isHandedOver && isSigned ? { networkId, address, amount } : undefined);
}

function rowsOf(payment: Payment): SignedPayment[] {
  const { id: paymentId, merchant, status, txId, givenBefore = [], expiresAt } = payment;
  const row = (given: Given) => ({
    ...{ ...given, paymentId, merchant },
    createdAt: given.at ?? Math.min(expiresAt, Date.now()),
  });
  const given = givenFor(payment);
  return [
    ...givenBefore.map((one) => ({ ...row(one), status: 'refused' as const })),
    ...(given ? [{ ...row(given), status, txId }] : []),
  ];
}

/** Newest first. */
export async function signedPayments(networkId: string, address: string): Promise<SignedPayment[]> {
  return (await allPayments())
    .flatMap((payment) => (payment.isCleared ? [] : rowsOf(payment)))
    .filter((row) => row.networkId === networkId && row.address === address.toLowerCase())
    .sort((a, b) => b.createdAt - a.createdAt);
}
