// The features' errors and notes. The approval window runs no feature, and so carries none of them.
import { FEATURES } from '../model/words/en/features.ts';
import { load } from '../model/words/loaded.ts';
import { type ArgsOf, say as sayCommon, type WordKey, type Words } from '../model/words/say.ts';

load(FEATURES);

export const say = sayCommon as <Key extends WordKey>(key: Key, ...args: ArgsOf<Key>) => Words<Key>;
