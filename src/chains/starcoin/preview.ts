// A dry run's result, as the person is shown it. What is not known is said to be unknown.

import type { Amount } from '../../model/amount.ts';
import { type Fact, finding, type Report, withFacts } from '../../model/facts.ts';
import type { Network } from '../../model/network.ts';
import { asIs, type Row, rawJson } from '../../model/review.ts';
import { say } from '../../model/words/say.ts';
import { KEY_CHANGE, tokenRow } from './describe.ts';
import type { Effects } from './dry-run.ts';
import { formatType, isStc } from './move-type.ts';
import { askUnit } from './tokens.ts';

/** A plain transfer says what it moves by itself. Any other payload could move anything. */
export function withoutPreview(report: Report, cause: Fact, isTransfer: boolean): Report {
  if (isTransfer) return withFacts(report, [cause]);
  const unknown = { label: say('label.balanceChanges'), text: say('review.unknown') };
  return withFacts(report, [cause, finding('finding.starcoinBlind')], [unknown]);
}

export async function withPreview(
  report: Report,
  effects: Effects,
  { network, isTransfer }: { network: Network; isTransfer: boolean },
): Promise<Report> {
  const changes = await Promise.all(
    effects.changes.map(async ({ token, value }) => {
      const amount: Amount = { ...(await askUnit(token, network)), value };
      return { amount, rows: isStc(token) ? [] : [tokenRow(token, amount)] };
    }),
  );
  // A transfer has named its own token already.
  const named = new Set(report.rows.map(rawJson));
  const rows: Row[] = changes
    .flatMap((change) => change.rows)
    .filter((row) => !named.has(rawJson(row)));
  if (effects.touched.length > 0) {
    const touched = effects.touched.map((type, index) => ({
      label: asIs(index + 1),
      text: asIs(formatType(type)),
    }));
    rows.push({ label: say('label.alsoChangesInYourAccount'), rows: touched });
  }
  if (!isTransfer) {
    const text = changes.length > 0 ? say('starcoin.dryRun') : say('starcoin.dryRunQuiet');
    rows.push({ label: say('label.dryRun'), text });
  }
  const facts = [
    ...(effects.changesKey ? [KEY_CHANGE] : []),
    ...(effects.delegates ? [finding('finding.starcoinDelegation')] : []),
  ];
  // A transfer's own amount is what is signed, and no node's word replaces it.
  const shown = isTransfer ? report.changes : changes.map(({ amount }) => amount);
  return { ...withFacts(report, facts, rows), changes: shown };
}
