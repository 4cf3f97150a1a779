// Where metrics are pushed, read from the form.
import { invalid } from '../../model/errors.ts';
import { inField } from '../../model/field-error.ts';
import { readLabel } from '../../model/fields.ts';
import { LABEL_NAMES } from '../../model/metrics.ts';
import { readUrl } from '../../model/url.ts';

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
  problem?: string;
}

function readTag(text: string): Tags[number] {
  const [name, value, ...more] = text.split('=').map((part) => part.trim());
  if (!name || !value || more.length > 0 || text.length > MAX_LENGTH)
    throw invalid('tags', 'expected short pairs such as host=laptop, with commas between them');
  // The line protocol has no sure way to write these.
  if (/[\\\p{Cc}]/u.test(name + value))
    throw invalid('tags', 'they must hold no backslash or control character');
  if (/^(_|time$)/.test(name) || LABEL_NAMES.some((label) => label === name))
    throw invalid('tags', `the name ${name} is reserved`);
  return [name, value];
}

function readTags(text: string): Tags {
  const tags = text.split(',').flatMap((pair) => (pair.trim() ? [readTag(pair)] : []));
  if (tags.length > MAX_TAGS) throw invalid('tags', `expected at most ${MAX_TAGS}`);
  if (new Map(tags).size < tags.length) throw invalid('tags', 'a name is there twice');
  return tags;
}

function readServer(text: string): string {
  const { origin, pathname, search } = new URL(readUrl(text, 'URL'));
  // InfluxDB 1 also takes ?u= and ?p=, which would be stored and shown in clear.
  if (search) throw invalid('URL', 'it must have no query. Use the fields below');
  return origin + pathname.replace(/\/+$/, '');
}

function readUser(user: string, password: string): Credentials | undefined {
  if (!user.trim() && !password) return undefined;
  const name = readLabel(user, 'user', MAX_LENGTH);
  if (name.includes(':')) throw invalid('user', 'it must hold no colon');
  return { user: name, password };
}

function readToken(text: string): Credentials {
  const token = text.trim();
  if (!/^[!-~]{1,2000}$/.test(token))
    throw invalid('token', 'expected one as InfluxDB shows it, with no spaces');
  return { token };
}

export function readInfluxForm(form: InfluxForm): {
  target: InfluxTarget;
  credentials?: Credentials;
} {
  const name = (field: 'database' | 'organisation' | 'bucket'): string =>
    inField(`influx-${field}`, () => readLabel(form[field], field, MAX_LENGTH));
  const url = inField('influx-url', () => readServer(form.url));
  const place =
    form.version === 1
      ? { version: 1 as const, database: name('database') }
      : { version: 2 as const, organisation: name('organisation'), bucket: name('bucket') };
  const credentials =
    form.version === 1
      ? inField('influx-user', () => readUser(form.user, form.password))
      : inField('influx-token', () => readToken(form.token));
  const tags = inField('influx-tags', () => readTags(form.tags));
  return { target: { url, tags, ...place }, credentials };
}
