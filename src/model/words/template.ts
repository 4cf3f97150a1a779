// A sentence with holes, as catalogues write it:
//   {name}                       text, a whole number, or other words
//   {fee, amount}                an Amount, with every digit and its symbol
//   {since, time}                milliseconds, as a date and time of the reader's
//   {names, list}                several texts or words
//   {count, plural, # day|# days}  the first form for one and the last for the rest; # is the count
import { type Amount, formatAmount } from '../amount.ts';

/** A key of a catalogue and what fills its holes. Plain data, so that it can be stored. */
export interface Saying<Key extends string = string> {
  key: Key;
  args?: Record<string, unknown>;
}

export type Catalogue = Readonly<Record<string, string>>;

type Hole<Inside extends string, Nested> = Inside extends `${infer Name}, ${infer Kind}`
  ? Record<
      Name,
      Kind extends 'amount'
        ? Amount
        : Kind extends 'time'
          ? number
          : Kind extends 'list'
            ? readonly (string | Nested)[]
            : number | bigint
    >
  : Record<Inside, string | number | bigint | Nested>;

/** The arguments that a template asks for. */
export type Holes<
  Template extends string,
  Nested,
> = Template extends `${string}{${infer Inside}}${infer Rest}`
  ? Hole<Inside, Nested> & Holes<Rest, Nested>
  : unknown;

const HOLE = /\{(\w+)(?:, (\w+)(?:, ([^}]*))?)?\}/g;

export const isSaying = (value: unknown): value is Saying =>
  typeof value === 'object' && value !== null && 'key' in value;

/**
 * Text that is no saying comes out as it is. Holes are filled in one pass, so an argument from a
 * site or a chain is never read as a template.
 */
export function render(text: unknown, catalogue: Catalogue): string {
  if (!isSaying(text)) return String(text);
  const { key, args = {} } = text;
  const template = Object.hasOwn(catalogue, key) ? catalogue[key] : undefined;
  // A backup from a later release may hold a key that this one lacks.
  if (template === undefined) return key;
  return template.replace(HOLE, (_hole, name: string, kind?: string, forms = '') => {
    const value = args[name];
    if (kind === 'amount') return formatAmount(value as Amount);
    if (kind === 'time') return new Date(value as number).toLocaleString();
    if (kind === 'list')
      return (value as unknown[]).map((one) => render(one, catalogue)).join(', ');
    if (kind !== 'plural') return render(value, catalogue);
    return forms
      .split('|')
      .at(Number(value) === 1 ? 0 : -1)
      .replace('#', Number(value).toLocaleString('en'));
  });
}
