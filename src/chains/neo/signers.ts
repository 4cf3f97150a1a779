// Who signs a transaction, and in which calls each signature counts. The first signer pays.
import { invalid } from '../../model/errors.ts';
import { type Hex, optional, type Reader, readObject } from '../../model/fields.ts';
import { readHash160, readPublicKey } from './address.ts';
import { encodeHash, encodeInt, encodeList, readFew } from './bytes.ts';
import { encodeRule, MAX_LIST, type Rule, readRule } from './rules.ts';

export const Scope = {
  None: 0,
  CalledByEntry: 0x01,
  CustomContracts: 0x10,
  CustomGroups: 0x20,
  WitnessRules: 0x40,
  Global: 0x80,
};
const COMBINABLE = 0x71;

/** Each list is there exactly if `scopes` has its flag. */
export interface ScopedSigner {
  account: Hex;
  scopes: number;
  contracts?: Hex[];
  groups?: string[];
  rules?: Rule[];
}

export const entrySigner = (account: Hex): ScopedSigner => ({
  account,
  scopes: Scope.CalledByEntry,
});

function flagsOf(names: string): number {
  const flags = new Map(Object.entries(Scope));
  return names.split(',').reduce((all, name) => all | (flags.get(name.trim()) ?? -1), 0);
}

function readScopes(value: unknown, field: string): number {
  const scopes = typeof value === 'string' ? flagsOf(value) : value;
  if (typeof scopes !== 'number' || (scopes !== Scope.Global && (scopes & COMBINABLE) !== scopes))
    throw invalid(field, 'expected names or flags of scopes, and Global only by itself');
  return scopes;
}

function readSigner(value: unknown, field: string, own: Hex): ScopedSigner {
  const fields = readObject(value, field);
  const scopes = optional(fields.scopes, `${field}.scopes`, readScopes) ?? Scope.CalledByEntry;
  const list = <T>(flag: number, name: string, readItem: Reader<T>): T[] | undefined =>
    scopes & flag ? readFew(fields[name] ?? [], `${field}.${name}`, MAX_LIST, readItem) : undefined;
  return {
    account: optional(fields.account, `${field}.account`, readHash160) ?? own,
    scopes,
    contracts: list(Scope.CustomContracts, 'allowedContracts', readHash160),
    groups: list(Scope.CustomGroups, 'allowedGroups', readPublicKey),
    rules: list(Scope.WitnessRules, 'rules', readRule),
  };
}

/** A signer that names no account is `own`. */
export function readSigners(value: unknown, field: string, own: Hex): ScopedSigner[] {
  const signers = readFew(value ?? [], field, MAX_LIST, (item, at) => readSigner(item, at, own));
  if (new Set(signers.map(({ account }) => account)).size < signers.length)
    throw invalid(field, 'one account is there twice');
  return signers.length > 0 ? signers : [entrySigner(own)];
}

export function encodeSigner({ account, scopes, contracts, groups, rules }: ScopedSigner): string {
  const lists = [contracts?.map(encodeHash), groups, rules?.map(encodeRule)];
  const encoded = lists.map((list) => (list ? encodeList(list) : ''));
  return encodeHash(account) + encodeInt(scopes, 1) + encoded.join('');
}

export function scopeNames(scopes: number): string[] {
  const names = Object.entries(Scope).flatMap(([name, flag]) => (scopes & flag ? [name] : []));
  return names.length > 0 ? names : ['None'];
}

/** As a node takes it. */
export function signerJson({ account, scopes, contracts, groups, rules }: ScopedSigner): unknown {
  return {
    account,
    scopes: scopeNames(scopes).join(),
    allowedcontracts: contracts,
    allowedgroups: groups,
    rules,
  };
}
