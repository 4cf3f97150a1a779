// A dApp's proposal, and the part of it that the wallet can serve.

import { claimedName } from '../../model/claimed-name.ts';
import { CodedError, invalid } from '../../model/errors.ts';
import { isObject, optional, readLabel, readList, readObject } from '../../model/fields.ts';
import { namespaceOf } from '../../model/network.ts';
import { PeerCode } from '../../model/peer-code.ts';
import { refusal } from '../../model/refusal.ts';
import { brief } from '../../model/visible.ts';
import { inEnglish } from '../../model/words/loaded.ts';
import type { Claim } from '../../state/sites/asker.ts';
import type { Scope, Scopes } from '../../state/sites/sessions.ts';
import { say } from '../words.ts';
import { findNamespace, networkMeant } from './namespaces.ts';

export interface Proposal {
  peer: Claim;
  peerKey: string;
  required: Map<string, Scope>;
  optional: Map<string, Scope>;
}

/** What the person is asked to grant. */
export interface Offer {
  scopes: Scopes;
  /** The namespaces without which the dApp will take no session. */
  required: string[];
  /** Those of the scopes' chains, in the dApp's order. */
  networkIds: string[];
  /** How many optional chains the wallet does not have. */
  leftOut: number;
}

/** As drawn. Both stand above every request, whose own content must stay in view. */
const MAX_NAME_LENGTH = 40;
const MAX_ORIGIN_LENGTH = 80;
/** Some dApps list every chain that their library knows. */
const MAX_LIST_LENGTH = 2000;

const union = (...lists: string[][]): string[] => [...new Set(lists.flat())];

function readNames(value: unknown, field: string): string[] {
  const names = readList(value ?? [], field, (name, at) => readLabel(name, at, 100));
  if (names.length > MAX_LIST_LENGTH)
    throw invalid(field, say('peer.tooManyItems', { most: MAX_LIST_LENGTH }));
  return names;
}

function addScope(scopes: Map<string, Scope>, name: string, more: Scope): void {
  const { chains = [], methods = [], events = [] } = scopes.get(name) ?? {};
  scopes.set(name, {
    chains: union(chains, more.chains),
    methods: union(methods, more.methods),
    events: union(events, more.events),
  });
}

/** A key is a namespace that lists its chains, or else one chain. */
function readScopes(value: unknown, field: string): Map<string, Scope> {
  const scopes = new Map<string, Scope>();
  const entries = optional(value, field, readObject) ?? {};
  for (const key of readNames(Object.keys(entries), field)) {
    const entry = readObject(entries[key], `${field}.${key}`);
    const name = namespaceOf(key);
    const chains = key === name ? readNames(entry.chains, `${key}.chains`) : [key];
    if (chains.some((chain) => namespaceOf(chain) !== name))
      throw new CodedError(
        PeerCode.unsupportedChain,
        say('peer.foreignChain', { namespace: name }),
      );
    addScope(scopes, name, {
      chains,
      methods: readNames(entry.methods, `${key}.methods`),
      events: readNames(entry.events, `${key}.events`),
    });
  }
  return scopes;
}

/** A cut origin would be another site's, so one that is too long counts as none. */
function readClaim(metadata: unknown): Claim {
  const { name, url } = isObject(metadata) ? metadata : {};
  const origin = typeof url === 'string' && URL.canParse(url) ? new URL(url).origin : '';
  return {
    name:
      (typeof name === 'string' && claimedName(name, MAX_NAME_LENGTH)) ||
      inEnglish(say('peer.unnamed')),
    url: /^https?:/.test(origin) && origin.length <= MAX_ORIGIN_LENGTH ? origin : '',
  };
}

export function readProposal(params: unknown): Proposal {
  const { proposer, requiredNamespaces, optionalNamespaces } = readObject(params, 'proposal');
  const { publicKey, metadata } = readObject(proposer, 'proposer');
  if (typeof publicKey !== 'string' || !/^[0-9a-f]{64}$/i.test(publicKey))
    throw refusal(say('peer.badKey'));
  return {
    peer: readClaim(metadata),
    peerKey: publicKey,
    required: readScopes(requiredNamespaces, 'requiredNamespaces'),
    optional: readScopes(optionalNamespaces, 'optionalNamespaces'),
  };
}

async function servedPart(name: string, asked: Scope): Promise<Scope> {
  const { methods, unusedMethods = [], events = [] } = findNamespace(name) ?? {};
  const networks = await Promise.all(asked.chains.map(networkMeant));
  return {
    chains: asked.chains.filter((_chain, at) => networks[at]),
    methods: asked.methods.filter((one) => methods?.has(one) || unusedMethods.includes(one)),
    events: asked.events.filter((one) => events.includes(one)),
  };
}

const LACKS = {
  chains: 'peer.lacksChains',
  methods: 'peer.lacksMethods',
  events: 'peer.lacksEvents',
} as const;

function cannotServe(code: number, what: keyof typeof LACKS, names: string[]): CodedError {
  const first = brief(names.slice(0, 5).join(', '), 200);
  const listed = names.length > 5 ? say('peer.andMore', { first }) : first;
  return new CodedError(code, say(LACKS[what], { listed }));
}

async function assertServed(name: string, asked: Scope): Promise<void> {
  if (!findNamespace(name)) throw cannotServe(PeerCode.unsupportedNamespace, 'chains', [name]);
  const served = await servedPart(name, asked);
  for (const [list, code] of [
    ['chains', PeerCode.unsupportedChain],
    ['methods', PeerCode.unsupportedMethod],
    ['events', PeerCode.unsupportedEvent],
  ] as const) {
    const missing = asked[list].filter((one) => !served[list].includes(one));
    if (missing.length > 0) throw cannotServe(code, list, missing);
  }
}

/** All that is required, and what the wallet has of the rest. Refuses if that is nothing. */
export async function offerFor({ required, optional: wished }: Proposal): Promise<Offer> {
  for (const [name, scope] of required) await assertServed(name, scope);
  const asked = new Map(required);
  for (const [name, scope] of wished) addScope(asked, name, scope);

  const scopes: Scopes = {};
  for (const [name, scope] of asked) {
    const served = await servedPart(name, scope);
    if (served.chains.length > 0) scopes[name] = served;
  }
  const askedChains = [...asked.values()].flatMap(({ chains }) => chains);
  const chains = Object.values(scopes).flatMap((scope) => scope.chains);
  if (askedChains.length === 0)
    throw new CodedError(PeerCode.unsupportedChain, say('peer.noChain'));
  if (chains.length === 0) throw cannotServe(PeerCode.unsupportedChain, 'chains', askedChains);
  const networks = await Promise.all(chains.map(networkMeant));
  return {
    scopes,
    required: [...required.keys()],
    networkIds: union(networks.flatMap((network) => network?.id ?? [])),
    leftOut: askedChains.length - chains.length,
  };
}
