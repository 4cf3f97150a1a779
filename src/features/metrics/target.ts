import { inField } from '../../model/field-error.ts';
import { readLabel } from '../../model/fields.ts';
import { LABEL_NAMES } from '../../model/metrics.ts';
import { refusal } from '../../model/refusal.ts';
import { readUrl } from '../../model/url.ts';
import type { ErrorText } from '../../model/words/say.ts';
import { say } from '../words.ts';

const MAX_TAGS = 16;
const MAX_LENGTH = 256;

/** As typed. Each version reads only its own fields. */
export interface InfluxForm {
  version: 1 | 2;
  url: string;
  database: string;
  user: string;
  password: string;
  organisation: string;
  bucket: string;
  token: string;
  /** `host=laptop,room=2`, as in the node's flag. */
  tags: string;
  /** Empty fields would otherwise keep what is stored. */
  dropsCredentials?: boolean;
}

export type Tags = [name: string, value: string][];

export type InfluxTarget = { url: string; tags: Tags } & (
  | { version: 1; database: string }
  | { version: 2; organisation: string; bucket: string }
);

export type Credentials = { user: string; password: string } | { token: string };

export interface PushResult {
  at: number;
  /** Absent if it arrived. */
  problem?: ErrorText;
}

function readTag(text: string): Tags[number] {
  const [name, value, ...more] = text.split('=').map((part) => part.trim());
  if (!name || !value || more.length > 0 || text.length > MAX_LENGTH)
    throw refusal(say('influx.badTags'));
  // The line protocol has no sure way to write these.
  if (/[\\\p{Cc}]/u.test(name + value)) throw refusal(say('influx.tagCharacter'));
  if (/^(_|time$)/.test(name) || LABEL_NAMES.some((label) => label === name))
    throw refusal(say('influx.reservedTag', { name }));
  return [name, value];
}

function readTags(text: string): Tags {
  const tags = text.split(',').flatMap((pair) => (pair.trim() ? [readTag(pair)] : []));
  if (tags.length > MAX_TAGS) throw refusal(say('influx.tooManyTags', { most: MAX_TAGS }));
  if (new Map(tags).size < tags.length) throw refusal(say('influx.tagTwice'));
  return tags;
}

function readServer(text: string): string {
  const { origin, pathname, search } = new URL(readUrl(text, say('influx.urlField')));
  // InfluxDB 1 also takes ?u= and ?p=, which would be stored and shown in clear.
  if (search) throw refusal(say('influx.urlHasQuery'));
  return origin + pathname.replace(/\/+$/, '');
}

function readUser(user: string, password: string): Credentials | undefined {
  if (!user.trim() && !password) return undefined;
  const name = readLabel(user, say('influx.userField'), MAX_LENGTH);
  if (name.includes(':')) throw refusal(say('influx.userHasColon'));
  return { user: name, password };
}

function readToken(text: string): Credentials {
  const token = text.trim();
  if (!/^[!-~]{1,2000}$/.test(token)) throw refusal(say('influx.badToken'));
  return { token };
}

/** Whether the form leaves credentials of its own version as they are. */
export function keeps(form: InfluxForm, stored: Credentials): boolean {
  if (form.version === 2) return 'token' in stored && !form.token.trim();
  const isSameUser = 'user' in stored && ['', stored.user].includes(form.user.trim());
  return isSameUser && !form.password && !form.dropsCredentials;
}

export function readInfluxForm(
  form: InfluxForm,
  kept?: Credentials,
): {
  target: InfluxTarget;
  credentials?: Credentials;
} {
  const name = (field: 'database' | 'organisation' | 'bucket'): string =>
    inField(`influx-${field}`, () =>
      readLabel(form[field], say(`influx.${field}Field`), MAX_LENGTH),
    );
  const url = inField('influx-url', () => readServer(form.url));
  const place =
    form.version === 1
      ? { version: 1 as const, database: name('database') }
      : { version: 2 as const, organisation: name('organisation'), bucket: name('bucket') };
  const credentials =
    kept ??
    (form.version === 1
      ? inField('influx-user', () => readUser(form.user, form.password))
      : inField('influx-token', () => readToken(form.token)));
  const tags = inField('influx-tags', () => readTags(form.tags));
  return { target: { url, tags, ...place }, credentials };
}
