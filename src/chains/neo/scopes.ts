// What a signature lets contracts do, in words.
import { type Fact, finding } from '../../model/facts.ts';
import { type AsIs, asIs, type Row } from '../../model/review.ts';
import { say, type Words } from '../../model/words/say.ts';
import { GAS_HASH, NEO_HASH } from './known-tokens.ts';
import type { Condition } from './rules.ts';
import { Scope, type ScopedSigner, scopeNames } from './signers.ts';

const MEANINGS: Record<string, Words> = {
  None: say('neo.scope.none'),
  CalledByEntry: say('neo.scope.entry'),
  CustomContracts: say('neo.scope.contracts'),
  CustomGroups: say('neo.scope.groups'),
  WitnessRules: say('neo.scope.rules'),
  Global: say('neo.scope.global'),
};

export function contractName(hash: string): AsIs {
  if (hash === GAS_HASH) return asIs(`${hash} (GAS)`);
  return asIs(hash === NEO_HASH ? `${hash} (NEO)` : hash);
}

function conditionText(condition: Condition): Words {
  switch (condition.type) {
    case 'Boolean':
      return condition.expression ? say('neo.when.always') : say('neo.when.never');
    case 'Not':
      return say('neo.when.not', { condition: conditionText(condition.expression) });
    case 'And':
    case 'Or': {
      const key = condition.type === 'And' ? 'neo.when.and' : 'neo.when.or';
      const parts = condition.expressions.map(conditionText);
      return say('neo.when.grouped', {
        conditions: parts.reduce((first, second) => say(key, { first, second })),
      });
    }
    case 'ScriptHash':
      return say('neo.when.inContract', { contract: contractName(condition.hash) });
    case 'CalledByContract':
      return say('neo.when.calledBy', { contract: contractName(condition.hash) });
    case 'Group':
      return say('neo.when.inGroup', { group: condition.group });
    case 'CalledByGroup':
      return say('neo.when.calledByGroup', { group: condition.group });
    case 'CalledByEntry':
      return say('neo.when.calledHere');
  }
}

/** Whether it can hold only inside contracts that the review names. In doubt, it is not. */
function isConfined(condition: Condition): boolean {
  if (condition.type === 'Boolean') return !condition.expression;
  if (condition.type === 'And') return condition.expressions.some(isConfined);
  if (condition.type === 'Or') return condition.expressions.every(isConfined);
  return ['ScriptHash', 'Group', 'CalledByEntry'].includes(condition.type);
}

export function scopeFacts({ scopes, rules = [] }: ScopedSigner): Fact[] {
  if (scopes === Scope.Global) return [finding('finding.neoGlobalScope')];
  if (rules.some(({ action, condition }) => action === 'Allow' && !isConfined(condition)))
    return [finding('finding.neoOpenRules')];
  return scopes > Scope.CalledByEntry ? [finding('finding.neoWideScope')] : [];
}

export function scopeRow({ scopes, contracts = [], groups = [], rules = [] }: ScopedSigner): Row {
  const text = scopeNames(scopes)
    .map((name) => MEANINGS[name] ?? asIs(name))
    .reduce((first, second) => say('neo.scope.several', { first, second }));
  const lists = [
    ...contracts.map((hash) => ({ label: say('label.contract'), text: contractName(hash) })),
    ...groups.map((key) => ({ label: say('label.group'), text: asIs(key) })),
    ...rules.map(({ action, condition }) => ({
      label: asIs(action),
      text: conditionText(condition),
    })),
  ];
  return lists.length > 0
    ? { label: say('label.scope'), rows: [{ label: say('label.countsIn'), text }, ...lists] }
    : { label: say('label.scope'), text };
}
