// Keys and phrases in plain text: alone, under a heading, or as a tool lists them.
import { readPhrase } from '../../keys/phrase.ts';
import { refusal } from '../../model/refusal.ts';
import { say } from '../words.ts';
import { readBip38 } from './bip38.ts';
import type { Entry } from './key-format.ts';
import { hexEntry, joined, looksLikeHex, quietPhrase } from './secret.ts';
import { readWif } from './wif.ts';

/** More pieces than this are a phrase, whose letters could pass for Base58. */
const MOST_PIECES = 4;
const SECRET_LABEL = /priv|secret|私钥|私鑰/i;
/** Each of these can have a key's 64 digits, and anyone may know it. */
const PUBLIC_LABEL = /pub|auth|hash|\btx|transaction|block|address|salt|mac\b|cipher|公钥|地址/i;
const STARCOIN_ACCOUNT = /(account|address)\W+0x[0-9a-f]{32}\b/i;

interface Run {
  digits: string;
  line: number;
  /** What stands before it on its line, or else the line above. */
  label: string;
}

/** Each stretch of letters and digits that is too long to be a word or an address. */
function runsIn(text: string): Run[] {
  let above = '';
  return text.split(/\r\n?|\n/).flatMap((row, at) => {
    const pieces = row.split(/([0-9a-z]{46,})/i);
    const runs = pieces.flatMap((digits, place) => {
      const before = pieces[place - 1] ?? '';
      const label = /\p{L}/u.test(before) ? before : above;
      return place % 2 === 1 ? { digits, line: at + 1, label } : [];
    });
    if (runs.length === 0 && /\p{L}/u.test(row)) above = row;
    return runs;
  });
}

const readBase58 = (digits: string): Entry | undefined => readWif(digits) ?? readBip38(digits);

function listed(runs: Run[], read: (digits: string) => Entry | undefined): Entry[] {
  return [...Map.groupBy(runs, ({ digits }) => digits).values()].flatMap(([run]) => {
    const entry = run && read(run.digits);
    return entry ? { ...entry, name: say('import.lineInFile', { line: run.line }) } : [];
  });
}

function hexKeysIn(text: string, runs: Run[]): Entry[] {
  const hexRuns = runs.filter(({ digits }) => looksLikeHex(digits));
  // "Private key for address 0x…" is a secret's label, and "Public key (not secret)" is not.
  const isPublic = ({ label }: Run): boolean =>
    /pub/i.test(label) || (PUBLIC_LABEL.test(label) && !SECRET_LABEL.test(label));
  const keys = hexRuns.filter((run) => !isPublic(run));
  const named = keys.filter(({ label }) => SECRET_LABEL.test(label));
  if (keys.length === 0 && hexRuns.length > 0 && !quietPhrase(text))
    throw refusal(say('secrets.onlyPublic'));
  const family = STARCOIN_ACCOUNT.test(text) ? 'starcoin' : undefined;
  return listed(named.length > 0 ? named : keys, (digits) => hexEntry(digits, { family }));
}

/** One key, in any number of pieces. */
function readWhole(text: string): Entry | undefined {
  const entry = text.split(/\s+/).length <= MOST_PIECES ? readBase58(joined(text)) : undefined;
  return entry ?? (/^(0x|xdc)?[0-9a-f]{64}$/i.test(joined(text)) ? hexEntry(text) : undefined);
}

export function readNote(text: string): Entry[] {
  const runs = runsIn(text);
  // A heading is passed over only if it does not say that what follows is public.
  const [, heading = '', body = text] = /^([^:\n]{0,60}):([^:]*)$/.exec(text) ?? [];
  const whole = PUBLIC_LABEL.test(heading) ? undefined : readWhole(body.trim());
  if (whole) return [whole];

  // Dogecoin Core's dump names a block by its hash, so hex counts only where nothing else does.
  const base58Keys = listed(runs, readBase58);
  const keys = base58Keys.length > 0 ? base58Keys : hexKeysIn(text, runs);
  if (keys.length > 0) {
    const phrase = quietPhrase(text);
    if (!phrase) return keys;
    return [{ name: say('import.phraseInFile', { number: 1 }), open: () => ({ phrase }) }, ...keys];
  }
  if (looksLikeHex(body) && !quietPhrase(text)) return [hexEntry(body)];
  // It may be a key of another form with a slip in it, which the phrase reader would quote.
  if (
    /[0-9a-z]{24}/i.test(text) &&
    !quietPhrase(text) &&
    (text.match(/\b[a-z]{3,8}\b/gi) ?? []).length < 12
  )
    throw refusal(say('secrets.unreadable'));
  const phrase = readPhrase(text);
  return [{ open: () => ({ phrase }) }];
}
