// The status report as CSV. Text from the file stays text.
import { notesOf } from '../../../features/payment-files/report.ts';
import type { Row } from '../../../features/payment-files/rows.ts';
import type { Network } from '../../../model/network.ts';
import { spellAddress } from '../../../model/spelling.ts';
import { textOf } from '../../words.ts';
import { csvText } from '../history/csv.ts';

const COLUMNS = 'id name creditor amount currency date status code reason note token hash'.split(
  ' ',
);

export function reportCsv(rows: Row[], { spelling }: Network): string {
  const lines = rows.map((row) => {
    const { instruction, payment, status, code, reason, hash } = row;
    const { id, amount, currency, date } = payment ?? instruction;
    const creditor = payment ? spellAddress(payment.creditor, spelling) : instruction.creditor;
    const outcome = [
      status,
      code,
      reason,
      notesOf(row).map(textOf).join(' '),
      payment?.token,
      hash,
    ];
    return [id, instruction.name, creditor, amount, currency, date, ...outcome];
  });
  return csvText([COLUMNS, ...lines.map((cells) => cells.map((cell) => cell ?? ''))]);
}
