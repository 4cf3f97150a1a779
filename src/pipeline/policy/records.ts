// A review with what the accounts, the contacts and the history say of each address in it.
import type { Report } from '../../model/facts.ts';
import { asIs, type Review, type Row, type Shown, withNames } from '../../model/review.ts';
import { brief } from '../../model/visible.ts';
import { say } from '../../model/words/say.ts';
import { listAccounts } from '../../state/accounts/store.ts';
import { listContacts } from '../../state/contacts.ts';
import { type Circumstances, judge } from './judge.ts';
import { payeesStartingWith } from './payees.ts';
import { loadRecipientChecker } from './recipient-checks.ts';
import { withRecipientWarnings } from './recipients.ts';

/** Each is a look-up in the history, and a request may show thousands. */
const MAX_LOOKED_UP = 20;

const addressesIn = (rows: Row[]): string[] =>
  rows.flatMap((row) =>
    'rows' in row ? addressesIn(row.rows) : 'address' in row ? row.address : [],
  );

export async function judgeByRecords(
  report: Report,
  circumstances: Circumstances,
): Promise<Review> {
  const { network, tokens = [] } = circumstances;
  const paid =
    report.facts?.flatMap((fact) => (fact.kind === 'recipient' ? fact.address : [])) ?? [];
  const shown = [...new Set(addressesIn(report.rows))].slice(0, MAX_LOOKED_UP);
  const [checker, own, contacts, used] = await Promise.all([
    loadRecipientChecker(network, paid),
    listAccounts(),
    listContacts(),
    Promise.all(shown.map((address) => payeesStartingWith(address, new Set([network.id])))),
  ]);
  const accounts = new Map(
    own.flatMap(({ name, addresses }) => {
      const address = addresses[network.family];
      return address ? [[address, name] as const] : [];
    }),
  );
  // Of two names for one address, the later wins.
  const names = new Map<string, Shown>();
  for (const address of used.flat()) names.set(address, say('review.usedBefore'));
  for (const { address, symbol } of tokens) names.set(address, asIs(brief(symbol, 32)));
  for (const { address, name, family } of contacts)
    if (family === network.family) names.set(address, say('review.contactNamed', { name }));
  for (const [address, name] of accounts) names.set(address, say('review.accountNamed', { name }));

  const rows = withNames(report.rows, (address) => names.get(address));
  const isFamiliar = (address: string): boolean => paid.includes(address) && !checker(address);
  const review = judge({ ...report, rows }, { ...circumstances, accounts, isFamiliar });
  return withRecipientWarnings(review, paid, checker);
}
