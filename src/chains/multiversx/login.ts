// A login is the signature of an address and a token. A native-auth token is
// base64url(origin).blockHash.seconds.base64url(JSON), and any server of that origin takes it.
import { base64urlnopad } from '@scure/base';
import { danger, notice, type Review, type Row, type Warning } from '../../model/review.ts';
import type { Source } from '../../model/source.ts';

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

function lifetime(seconds: number): string {
  const [unit, size] = UNITS.find(([, size]) => seconds % size === 0) ?? ['second', 1];
  return `${seconds / size} ${unit}${seconds === size ? '' : 's'}`;
}

/** Older clients put a bare host name in the token. */
function isAskers(origin: string, source: Source | undefined): boolean {
  if (!source || !URL.canParse(source.origin)) return false;
  const asker = new URL(source.origin);
  const named = origin.toLowerCase().replace(/\/$/, '');
  return asker.host !== '' && [asker.origin, asker.host, asker.hostname].includes(named);
}

function describeNative(
  { origin, seconds, extra }: NativeToken,
  source?: Source,
): [Row[], Warning[]] {
  const rows: Row[] = [
    { label: 'Signs in to', text: origin },
    { label: 'Valid for', text: lifetime(seconds) },
    ...(extra && extra !== '{}' ? [{ label: 'Further details', text: extra }] : []),
  ];
  const elsewhere = `This signs in to ${origin.slice(0, 200)}, which is not the site that asks. The asker could act as you there.`;
  const long = 'It is valid for longer than a day, which is the most that servers usually allow.';
  return [
    rows,
    [
      ...(isAskers(origin, source) ? [] : [danger(elsewhere)]),
      ...(seconds > LONGEST_SECONDS ? [notice(long)] : []),
    ],
  ];
}

/** Servers read tokens more loosely than we do, so one that is nearly native is not harmless. */
function describeOther(token: string): [Row[], Warning[]] {
  const warning =
    token.split('.').length > 2
      ? danger('Valise cannot read which site this signs in to. It could be any, for any time.')
      : notice(
          'This login names no site and no lifetime. Sign it only if you just asked to log in.',
        );
  return [[{ label: 'Login token', message: token }], [warning]];
}

export function reviewLogin(token: string, source: Source | undefined): Review {
  const native = readToken(token);
  const [rows, warnings] = native ? describeNative(native, source) : describeOther(token);
  return { headline: 'wants you to sign in', action: 'Sign in', rows, warnings };
}
