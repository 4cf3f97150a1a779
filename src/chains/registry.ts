import { Code, CodedError } from '../model/errors.ts';
import { say } from '../model/words/say.ts';
import { dogecoin } from './dogecoin/index.ts';
import { evm } from './evm/index.ts';
import { multiversx } from './multiversx/index.ts';
import { neo } from './neo/index.ts';
import { quai } from './quai/index.ts';
import type { Family } from './shared/family.ts';
import { starcoin } from './starcoin/index.ts';

export const FAMILIES: Family[] = [evm, quai, starcoin, multiversx, dogecoin, neo];

/** Its key is found as soon as an account is made. */
export const FIRST_FAMILY: Family = evm;

export function familyById(id: string): Family {
  const family = FAMILIES.find((candidate) => candidate.id === id);
  if (!family) throw new CodedError(Code.unknownChain, say('error.noFamily', { id }));
  return family;
}
