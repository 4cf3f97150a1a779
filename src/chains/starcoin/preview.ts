// A dry run's result, as the person is shown it. What is not known is said to be unknown.
import type { Amount } from '../../model/amount.ts';
import type { Network } from '../../model/network.ts';
import { danger, notice, type Review, type Row, type Warning } from '../../model/review.ts';
import { KEY_CHANGE, tokenRow } from './describe.ts';
import type { Effects } from './dry-run.ts';
import { formatType, isStc } from './move-type.ts';
import { askUnit } from './tokens.ts';

const DELEGATION =
  'This hands control of the account to a contract, which could then take its funds at any time.';
const FORECAST = 'The real run can differ.';

/** Adds what the review does not say already. */
export function extended(review: Review, rows: Row[], warnings: Warning[] = []): Review {
  const unique = <T>(items: T[]): T[] => [
    ...new Map(items.map((item) => [JSON.stringify(item), item])).values(),
  ];
  return {
    ...review,
    rows: unique([...review.rows, ...rows]),
    warnings: unique([...(review.warnings ?? []), ...warnings]),
  };
}

/** A plain transfer says what it moves by itself. Any other payload could move anything. */
export function withoutPreview(review: Review, cause: string, isTransfer: boolean): Review {
  if (isTransfer) return extended(review, [], [notice(cause)]);
  return extended(
    review,
    [{ label: 'Balance changes', text: 'Unknown' }],
    [danger(`${cause} Valise cannot tell what this would move.`)],
  );
}

export async function withPreview(
  review: Review,
  effects: Effects,
  { network, isTransfer }: { network: Network; isTransfer: boolean },
): Promise<Review> {
  const changes = await Promise.all(
    effects.changes.map(async ({ token, value }) => {
      const amount: Amount = { ...(await askUnit(token, network)), value };
      return { amount, rows: isStc(token) ? [] : [tokenRow(token, amount)] };
    }),
  );
  const rows: Row[] = changes.flatMap((change) => change.rows);
  if (effects.touched.length > 0) {
    const touched = effects.touched.map((type, index) => ({
      label: `${index + 1}`,
      text: formatType(type),
    }));
    rows.push({ label: 'Also changes in your account', rows: touched });
  }
  if (!isTransfer) {
    const found = changes.length > 0 ? 'As shown above.' : 'No balance changes but the fee.';
    rows.push({ label: 'Dry run', text: `${found} ${FORECAST}` });
  }
  const warnings = [
    ...(effects.changesKey ? [danger(KEY_CHANGE)] : []),
    ...(effects.delegates ? [danger(DELEGATION)] : []),
  ];
  // A transfer's own amount is what is signed, and no node's word replaces it.
  const shown = isTransfer ? review.changes : changes.map(({ amount }) => amount);
  return { ...extended(review, rows, warnings), changes: shown };
}
