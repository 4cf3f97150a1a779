// A review's parts as a person reads them.
import { formatUnits } from 'ethers';
import type { Review } from '../../../src/model/review.ts';
import { judge } from '../../../src/pipeline/policy/judge.ts';
import { englishOf } from '../../../src/ui/words.ts';

/** Any value, with all its words as sentences, and each row's amount as the row's text. */
export function inEnglish(value) {
  if (Array.isArray(value)) return value.map(inEnglish);
  if (value?.constructor !== Object) return value;
  if (typeof value.key === 'string') return englishOf(value);
  const { amount, ...row } = value;
  if (amount && row.label)
    return inEnglish({ ...row, text: amountText(amount.value, amount.decimals, amount.symbol) });
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, inEnglish(part)]));
}

/** A family whose reports have been through the policy, and are in English. */
export function asShown(family) {
  const shown = (report, holder, isRefused = false) =>
    inEnglish(judge(report, { ...holder, isRefused }));
  return {
    ...family,
    reviewSignable: (signable, holder) => shown(family.reviewSignable(signable, holder), holder),
    checkSignable: async (signable, sender) =>
      shown(await family.checkSignable(signable, sender), sender),
    reviewTransactions: (list, holder) => shown(family.reviewTransactions(list, holder), holder),
    async checkTransactions(list, sender) {
      const { report, ...checked } = await family.checkTransactions(list, sender);
      return { ...checked, review: shown(report, sender, 'refusal' in checked) };
    },
  };
}

const allRows = (rows) => rows.flatMap((row) => (row.rows ? [row, ...allRows(row.rows)] : row));

export const warningsOf = ({ warnings = [] }: Pick<Review, 'warnings'>) =>
  inEnglish(warnings).map(({ level, text }) => `${level}: ${text}`);

export const rowsOf = ({ rows }: Review) =>
  Object.fromEntries(
    allRows(inEnglish(rows)).map((row) => [row.label, row.text ?? row.address ?? row.message]),
  );

export const amountText = (value: bigint, decimals: number, symbol: string) =>
  `${formatUnits(value, decimals).replace(/\.0$/, '')} ${symbol}`;

export const changesOf = ({ changes = [] }: Review) =>
  changes.map(({ value, decimals, symbol }) => amountText(value, decimals, symbol));
