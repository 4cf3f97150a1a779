// What a transaction does. It is said in two ways: after the asker's name, and by itself in a list.

import type { WordKey } from './words/say.ts';
import { type ArgsOf, type RecordKey, say, type Words } from './words/say.ts';

type ActKey = Extract<WordKey, `act.${string}`>;
export type RecordedActKey = Extract<RecordKey, ActKey>;

export interface Act<Key extends ActKey = ActKey> {
  name: Words<Key>;
  headline: Words;
}

/** One whose name is also its title in the activity list. */
export type RecordedAct = Act<RecordedActKey>;

/** The catalogue has a `wants.` for each `act.`, with the same holes. */
export function act<Key extends ActKey>(key: Key, ...args: ArgsOf<Key>): Act<Key> {
  const name = say(key, ...args);
  return { name, headline: { ...name, key: key.replace('act.', 'wants.') as WordKey } };
}

/** The name that goes with a headline, if that is an act's. */
export function actNamed(headline: Words): Words | undefined {
  const key = headline.key.replace(/^wants\./, 'act.') as WordKey;
  return key === headline.key ? undefined : { ...headline, key };
}

export function stepLabel(index: number, { name }: Act): Words {
  return say('label.numbered', { number: index + 1, name });
}
