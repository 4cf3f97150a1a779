// EIP-4361. A server may take a message that breaks the grammar, so the first line alone makes one
// a sign-in, and its domain is checked however the rest is written.

import { type Fact, finding, type Report } from '../../../model/facts.ts';
import { referenceOf } from '../../../model/network.ts';
import { asIs, type Row } from '../../../model/review.ts';
import type { Source } from '../../../model/source.ts';
import { brief } from '../../../model/visible.ts';
import { say, type Words } from '../../../model/words/say.ts';
import type { Holder } from '../../shared/family.ts';
import { readAddress } from '../address.ts';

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

function domainFacts(domain: string, source: Source | undefined): Fact[] {
  const unverified = source?.isVerified ? [] : [finding('finding.signInUnverified')];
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
    return [...unverified, finding('finding.signInWithoutPort', { port: asker.port })];
  return [finding('finding.signInElsewhere', { domain: brief(domain, 80) }), ...unverified];
}

/** In any of its spellings, and whatever its case. */
function isOwn(named: string, { address }: Holder): boolean {
  try {
    return readAddress(named.toLowerCase(), 'address').toLowerCase() === address.toLowerCase();
  } catch {
    return false;
  }
}

export function withSignIn(report: Report, text: string, holder: Holder): Report {
  const signIn = readSignIn(text);
  if (!signIn) return report;
  const { domain, address, statement, fields } = signIn;
  const { network, source } = holder;
  const facts = domainFacts(domain, source);
  if (!isOwn(address, holder)) facts.push(finding('finding.signInOtherAccount'));
  const chain = fields.get('Chain ID');
  const actual = referenceOf(network.id);
  if (chain === undefined) facts.push(finding('finding.signInNoChain', { actual }));
  else if (chain !== actual)
    facts.push(finding('finding.signInOtherChain', { named: brief(chain, 20), actual }));
  const shown: [Words, string | undefined][] = [
    [say('label.statement'), statement],
    [say('label.validFrom'), fields.get('Not Before')],
    [say('label.validUntil'), fields.get('Expiration Time')],
  ];
  const rows: Row[] = [
    { label: say('label.signInTo'), text: asIs(brief(domain, 110)), isKey: true },
    ...shown.flatMap(([label, value]) => (value ? { label, text: asIs(value) } : [])),
    ...report.rows,
  ];
  return { ...report, headline: say('headline.signIn'), action: say('action.signIn'), rows, facts };
}
