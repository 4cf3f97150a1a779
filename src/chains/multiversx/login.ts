// A login is the signature of an address and a token. A native-auth token is
// base64url(origin).blockHash.seconds.base64url(JSON), and any server of that origin takes it.

import { base64urlnopad } from '@scure/base';
import { type Fact, finding, type Report } from '../../model/facts.ts';
import { asIs, type Row } from '../../model/review.ts';
import type { Source } from '../../model/source.ts';
import { say, type Words } from '../../model/words/say.ts';

const LONGEST_SECONDS = 86_400;
const UNITS = [
  ['day', 86_400],
  ['hour', 3_600],
  ['minute', 60],
] as const;

interface NativeToken {
  origin: string;
  seconds: number;
  extra: string;
}

function readToken(token: string): NativeToken | undefined {
  // Servers also take an older form, which ends in {}.
  const parts = /^([\w-]+)\.[0-9a-f]{64}\.(\d{1,12})\.([\w-]*)(?:\{\})?$/.exec(token);
  if (!parts) return undefined;
  const text = (part = ''): string =>
    new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(base64urlnopad.decode(part));
  try {
    return { origin: text(parts[1]), seconds: Number(parts[2]), extra: text(parts[3]) };
  } catch {
    return undefined;
  }
}

function lifetime(seconds: number): Words {
  const [unit, size] = UNITS.find(([, size]) => seconds % size === 0) ?? (['second', 1] as const);
  return say(`multiversx.lifetime.${unit}`, { count: seconds / size });
}

/** Older clients put a bare host name in the token. */
function isAskers(origin: string, source: Source | undefined): boolean {
  if (!source || !URL.canParse(source.origin)) return false;
  const asker = new URL(source.origin);
  const named = origin.toLowerCase().replace(/\/$/, '');
  return asker.host !== '' && [asker.origin, asker.host, asker.hostname].includes(named);
}

function describeNative({ origin, seconds, extra }: NativeToken, source?: Source): [Row[], Fact[]] {
  const rows: Row[] = [
    { label: say('label.signsInTo'), text: asIs(origin) },
    { label: say('label.validFor'), text: lifetime(seconds) },
    ...(extra && extra !== '{}' ? [{ label: say('label.furtherDetails'), text: asIs(extra) }] : []),
  ];
  const elsewhere = finding('finding.loginElsewhere', { origin: origin.slice(0, 200) });
  const long = finding('finding.loginLong');
  return [
    rows,
    [
      ...(isAskers(origin, source) ? [] : [elsewhere]),
      ...(seconds > LONGEST_SECONDS ? [long] : []),
    ],
  ];
}

/** Servers read tokens more loosely than we do, so one that is nearly native is not harmless. */
function describeOther(token: string): [Row[], Fact[]] {
  const found =
    token.split('.').length > 2 ? finding('finding.loginUnread') : finding('finding.loginUnbound');
  return [[{ label: say('label.loginToken'), message: token }], [found]];
}

export function reviewLogin(token: string, source: Source | undefined): Report {
  const native = readToken(token);
  const [rows, facts] = native ? describeNative(native, source) : describeOther(token);
  return { headline: say('headline.signIn'), action: say('action.signIn'), rows, facts };
}
