// A review's parts as a person reads them.
import { formatUnits } from 'ethers';
import { allRows, type Review } from '../../../src/model/review.ts';

export const warningsOf = ({ warnings = [] }: Pick<Review, 'warnings'>) =>
  warnings.map(({ level, text }) => `${level}: ${text}`);

export const rowsOf = ({ rows }: Review) =>
  Object.fromEntries(
    allRows(rows).map((row) => [row.label, row.text ?? row.address ?? row.message]),
  );

export const amountText = (value: bigint, decimals: number, symbol: string) =>
  `${formatUnits(value, decimals).replace(/\.0$/, '')} ${symbol}`;

export const changesOf = ({ changes = [] }: Review) =>
  changes.map(({ value, decimals, symbol }) => amountText(value, decimals, symbol));
