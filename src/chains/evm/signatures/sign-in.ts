// EIP-4361. A server may take a message that breaks the grammar, so the first line alone makes one
// a sign-in, and its domain is checked however the rest is written.

import { referenceOf } from '../../../model/network.ts';
import { danger, notice, type Review, type Row, type Warning } from '../../../model/review.ts';
import type { Source } from '../../../model/source.ts';
import { brief } from '../../../model/visible.ts';
import type { Holder } from '../../shared/family.ts';

export interface SignIn {
  /** With its scheme, if it gives one. */
  domain: string;
  address: string;
  statement?: string;
  fields: Map<string, string>;
}

const OPENING = / wants you to sign in with your \w{1,32} account:/i;
const FIELDS = ['URI', 'Chain ID', 'Expiration Time', 'Not Before'];

export function readSignIn(text: string): SignIn | undefined {
  const opening = OPENING.exec(text);
  if (!opening) return undefined;
  const [address = '', ...lines] = text
    .slice(opening.index + opening[0].length)
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  const fields = new Map<string, string>();
  for (const name of FIELDS) {
    // The last, as a statement may be written to look like one.
    const line = lines.findLast((one) => one.startsWith(`${name}: `));
    if (line) fields.set(name, line.slice(name.length + 2));
  }
  const statement = lines[0] === `URI: ${fields.get('URI')}` ? undefined : lines[0];
  return { domain: text.slice(0, opening.index).trim(), address, statement, fields };
}

function domainWarnings(domain: string, source: Source | undefined): Warning[] {
  const unverified = source?.isVerified
    ? []
    : [
        notice(
          'Over WalletConnect, Valise cannot verify which site asks. Sign in only if you have just asked to, on the site named here.',
        ),
      ];
  if (!source || !URL.canParse(source.origin)) return unverified;
  const asker = new URL(source.origin);
  const url = domain.includes('://') ? domain : `${asker.protocol}//${domain}`;
  const named = URL.canParse(url) ? new URL(url) : undefined;
  // A user name or a path would let one host pass for another with a careless server.
  const isBare = /^([a-z][a-z\d+.-]*:\/\/)?[^\s/@\\?#]+\/?$/i.test(domain);
  if (named && isBare && named.origin === asker.origin) return unverified;
  const isSameHost =
    isBare && named?.protocol === asker.protocol && named.hostname === asker.hostname;
  if (isSameHost && !/:\d+\/?$/.test(domain))
    return [...unverified, notice(`The sign-in names this site without its port, ${asker.port}.`)];
  const text = `This signs you in to ${brief(domain, 80)}, which is not the site that asks. Whoever gets the signature can act as you there.`;
  return [danger(text), ...unverified];
}

export function withSignIn(review: Review, text: string, holder: Holder): Review {
  const signIn = readSignIn(text);
  if (!signIn) return review;
  const { domain, address, statement, fields } = signIn;
  const { network, source } = holder;
  const warnings = domainWarnings(domain, source);
  if (address.toLowerCase() !== holder.address.toLowerCase())
    warnings.push(notice('The sign-in names another account than the one that signs it.'));
  const chain = fields.get('Chain ID');
  if (chain !== referenceOf(network.id)) {
    const named = chain === undefined ? 'no chain' : `chain ${brief(chain, 20)}`;
    warnings.push(
      notice(`The sign-in names ${named}, but the site is on chain ${referenceOf(network.id)}.`),
    );
  }
  const shown: [string, string | undefined][] = [
    ['Statement', statement],
    ['Valid from', fields.get('Not Before')],
    ['Valid until', fields.get('Expiration Time')],
  ];
  const rows: Row[] = [
    { label: 'Sign in to', text: brief(domain, 110), isKey: true },
    ...shown.flatMap(([label, value]) => (value ? { label, text: value } : [])),
    ...review.rows,
  ];
  return { ...review, headline: 'wants you to sign in', action: 'Sign in', rows, warnings };
}
