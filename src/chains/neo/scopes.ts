// What a signature lets contracts do, in words.
import { danger, notice, type Row, type Warning } from '../../model/review.ts';
import { GAS_HASH, NEO_HASH } from './known-tokens.ts';
import type { Condition } from './rules.ts';
import { Scope, type ScopedSigner, scopeNames } from './signers.ts';

const GLOBAL =
  'The scope is Global: any contract that this reaches can act as you, and take all that the account holds.';
const OPEN_RULES =
  "Its rules are not limited to named contracts. Like the Global scope, they can let a contract take all of the account's tokens.";
const WIDE =
  'Your signature counts in the contracts under Scope, whoever calls them. If one is a token, any contract that this reaches can move yours.';

const MEANINGS: Record<string, string> = {
  None: 'no contract can act as you',
  CalledByEntry: 'only the contracts called here',
  CustomContracts: 'the contracts listed',
  CustomGroups: 'any contract of the groups listed',
  WitnessRules: 'as the first rule that fits says',
  Global: 'any contract',
};

export function contractName(hash: string): string {
  if (hash === GAS_HASH) return `${hash} (GAS)`;
  return hash === NEO_HASH ? `${hash} (NEO)` : hash;
}

function conditionText(condition: Condition): string {
  switch (condition.type) {
    case 'Boolean':
      return condition.expression ? 'always' : 'never';
    case 'Not':
      return `not (${conditionText(condition.expression)})`;
    case 'And':
    case 'Or':
      return `(${condition.expressions.map(conditionText).join(` ${condition.type.toLowerCase()} `)})`;
    case 'ScriptHash':
      return `in contract ${contractName(condition.hash)}`;
    case 'CalledByContract':
      return `when called by ${contractName(condition.hash)}`;
    case 'Group':
      return `in a contract of group ${condition.group}`;
    case 'CalledByGroup':
      return `when called by group ${condition.group}`;
    case 'CalledByEntry':
      return 'in the contracts called here';
  }
}

/** Whether it can hold only inside contracts that the review names. In doubt, it is not. */
function isConfined(condition: Condition): boolean {
  if (condition.type === 'Boolean') return !condition.expression;
  if (condition.type === 'And') return condition.expressions.some(isConfined);
  if (condition.type === 'Or') return condition.expressions.every(isConfined);
  return ['ScriptHash', 'Group', 'CalledByEntry'].includes(condition.type);
}

export function scopeWarnings({ scopes, rules = [] }: ScopedSigner): Warning[] {
  if (scopes === Scope.Global) return [danger(GLOBAL)];
  if (rules.some(({ action, condition }) => action === 'Allow' && !isConfined(condition)))
    return [danger(OPEN_RULES)];
  return scopes > Scope.CalledByEntry ? [notice(WIDE)] : [];
}

export function scopeRow({ scopes, contracts = [], groups = [], rules = [] }: ScopedSigner): Row {
  const text = scopeNames(scopes)
    .map((name) => `${name}: ${MEANINGS[name]}`)
    .join('; ');
  const lists = [
    ...contracts.map((hash) => ({ label: 'Contract', text: contractName(hash) })),
    ...groups.map((key) => ({ label: 'Group', text: key })),
    ...rules.map(({ action, condition }) => ({ label: action, text: conditionText(condition) })),
  ];
  return lists.length > 0
    ? { label: 'Scope', rows: [{ label: 'Counts in', text }, ...lists] }
    : { label: 'Scope', text };
}
