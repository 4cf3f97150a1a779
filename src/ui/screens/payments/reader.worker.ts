// Reads a file and hashes its payments, off the page's thread.

import type { Payer } from '../../../features/payment-files/payer.ts';
import { checkDebtors, type Payment, toPayment } from '../../../features/payment-files/payment.ts';
import { readPaymentFile } from '../../../features/payment-files/read/file.ts';
import type { Answers, Fault, Sheet } from '../../../features/payment-files/sheet.ts';
import { toProblem } from '../../../model/errors.ts';

export interface Job {
  source: { file: File; answers: Answers } | { sheet: Sheet };
  payer: Payer;
}

export interface Reading {
  sheet: Sheet;
  /** One for each instruction. */
  read: (Payment | Fault)[];
}

async function work({ source, payer }: Job): Promise<Reading> {
  const sheet =
    'sheet' in source ? source.sheet : await readPaymentFile(source.file, source.answers);
  checkDebtors(sheet, payer);
  return { sheet, read: sheet.instructions.map((instruction) => toPayment(instruction, payer)) };
}

addEventListener('message', ({ data }: MessageEvent<Job>) =>
  work(data).then(
    (reading) => postMessage({ reading }),
    (error: unknown) => postMessage({ error: toProblem(error) }),
  ),
);
