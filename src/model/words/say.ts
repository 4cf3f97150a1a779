// Names what a person is to read. Only a screen turns that into a sentence.
import type { ENGLISH } from './en/catalogue.ts';
import type { ERRORS } from './en/errors.ts';
import type { FEATURES } from './en/features.ts';
import type { RECORDS } from './en/records.ts';
import type { Holes, Saying } from './template.ts';

type Known = typeof ENGLISH & typeof FEATURES;

export type WordKey = keyof Known;
export type ErrorKey = keyof typeof ERRORS | keyof typeof FEATURES;

export type RecordKey = keyof typeof RECORDS;

export type Words<Key extends WordKey = WordKey> = Saying<Key>;

/** A string is text that is not ours to translate: a node's, a site's, or a record's from 0.1.0. */
export type Text = string | Words;

/** The worker has only the errors' part of the catalogue, so an error's words hold no others. */
export type ErrorText = string | Words<ErrorKey>;

export type ArgsOf<Key extends WordKey> = Known[Key] extends `${string}{${string}`
  ? [args: Holes<Known[Key], Key extends ErrorKey ? Words<ErrorKey> : Words>]
  : [];

/** A feature's words are named with the `say` of features/words.ts, which loads them. */
export function say<Key extends keyof typeof ENGLISH>(
  key: Key,
  ...[args]: ArgsOf<Key>
): Words<Key> {
  return args ? { key, args: args as Record<string, unknown> } : { key };
}
