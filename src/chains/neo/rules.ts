// Witness rules: the first whose condition holds says whether a signature counts in a call.
import { invalid } from '../../model/errors.ts';
import { type Hex, readObject } from '../../model/fields.ts';
import { readHash160, readPublicKey } from './address.ts';
import { encodeHash, encodeList, readSome } from './bytes.ts';

/** As nodes write it in JSON. */
export type Condition =
  | { type: 'Boolean'; expression: boolean }
  | { type: 'Not'; expression: Condition }
  | { type: 'And' | 'Or'; expressions: Condition[] }
  | { type: 'ScriptHash' | 'CalledByContract'; hash: Hex }
  | { type: 'Group' | 'CalledByGroup'; group: string }
  | { type: 'CalledByEntry' };

export interface Rule {
  action: 'Allow' | 'Deny';
  condition: Condition;
}

export const CONDITION_TAGS: Record<Condition['type'], string> = {
  Boolean: '00',
  Not: '01',
  And: '02',
  Or: '03',
  ScriptHash: '18',
  Group: '19',
  CalledByEntry: '20',
  CalledByContract: '28',
  CalledByGroup: '29',
};

/** The protocol's limit on signers, and on each list inside one. */
export const MAX_LIST = 16;
const MAX_DEPTH = 3;

function readCondition(value: unknown, field: string, depth = 1): Condition {
  if (depth > MAX_DEPTH) throw invalid(field, `conditions nest at most ${MAX_DEPTH} deep`);
  const { type, expression, expressions, hash, group } = readObject(value, field);
  const readInner = (inner: unknown, at: string): Condition => readCondition(inner, at, depth + 1);
  switch (type) {
    case 'Boolean':
      if (typeof expression !== 'boolean')
        throw invalid(`${field}.expression`, 'expected true or false');
      return { type, expression };
    case 'Not':
      return { type, expression: readInner(expression, `${field}.expression`) };
    case 'And':
    case 'Or':
      return {
        type,
        expressions: readSome(expressions, `${field}.expressions`, MAX_LIST, readInner),
      };
    case 'ScriptHash':
    case 'CalledByContract':
      return { type, hash: readHash160(hash, `${field}.hash`) };
    case 'Group':
    case 'CalledByGroup':
      return { type, group: readPublicKey(group, `${field}.group`) };
    case 'CalledByEntry':
      return { type };
    default:
      throw invalid(`${field}.type`, 'Neo has no such condition');
  }
}

export function readRule(value: unknown, field: string): Rule {
  const { action, condition } = readObject(value, field);
  if (action !== 'Allow' && action !== 'Deny')
    throw invalid(`${field}.action`, 'expected Allow or Deny');
  return { action, condition: readCondition(condition, `${field}.condition`) };
}

function encodeCondition(condition: Condition): string {
  const tag = CONDITION_TAGS[condition.type];
  if (condition.type === 'Boolean') return tag + (condition.expression ? '01' : '00');
  if (condition.type === 'Not') return tag + encodeCondition(condition.expression);
  if ('expressions' in condition)
    return tag + encodeList(condition.expressions.map(encodeCondition));
  if ('hash' in condition) return tag + encodeHash(condition.hash);
  return 'group' in condition ? tag + condition.group : tag;
}

export function encodeRule({ action, condition }: Rule): string {
  return (action === 'Allow' ? '01' : '00') + encodeCondition(condition);
}
