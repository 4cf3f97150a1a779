// Switching and adding networks (EIP-3326, EIP-3085), for any family whose chains have a number.

import type { Unit } from '../model/amount.ts';
import { Code, CodedError, invalid } from '../model/errors.ts';
import {
  optional,
  readArray,
  readLabel,
  readList,
  readObject,
  readQuantity,
} from '../model/fields.ts';
import { type Network, referenceOf } from '../model/network.ts';
import { readUrl } from '../model/url.ts';
import type { Intent } from '../pipeline/approvals/approval.ts';
import type { Method, SiteView } from '../pipeline/router/method.ts';
import {
  assertNameIsFree,
  assertNotQuai,
  BUILT_IN_NETWORKS,
  findNetwork,
  namesakeOf,
} from '../state/networks.ts';
import { changeGrant } from '../state/sites/permissions.ts';

const MAX_RPC_URLS = 8;

export interface ChainRules {
  family: string;
  /** Reads `chainId` into a CAIP-2 id. Throws for a chain that this name must not reach. */
  readNetworkId(value: unknown, purpose: 'switch' | 'add'): string;
  /** Reads `nativeCurrency.decimals` into the number that the wallet will use. */
  readDecimals(value: unknown, field: string): number;
  /** What comes between an explorer's base URL and a transaction's hash. */
  explorerPath: string;
}

/** A chain id that JavaScript's numbers can hold, as libraries keep it in one. */
export function readChainId(value: unknown): bigint {
  const chainId = readQuantity(value, 'chainId', 52);
  if (chainId === 0n) throw invalid('chainId', 'it must be above 0');
  return chainId;
}

export function exactDecimals(decimals: number): ChainRules['readDecimals'] {
  return (value, field) => {
    if (value !== decimals) throw invalid(field, `expected ${decimals}`);
    return decimals;
  };
}

function readRpcUrls(value: unknown): string[] {
  // Lists copied from chain registries hold WebSocket URLs too.
  const listed = readArray(value, 'rpcUrls').filter((url) => !/^wss?:/.test(`${url}`));
  const urls = [...new Set(readList(listed, 'rpcUrls', readUrl))];
  if (urls.length === 0) throw invalid('rpcUrls', 'expected at least one https: URL');
  return urls.slice(0, MAX_RPC_URLS);
}

function readCoin(value: unknown, rules: ChainRules): Unit {
  const currency = readObject(value, 'nativeCurrency');
  return {
    symbol: readLabel(currency.symbol, 'nativeCurrency.symbol', 12),
    decimals: rules.readDecimals(currency.decimals, 'nativeCurrency.decimals'),
  };
}

function readExplorer(value: unknown, rules: ChainRules): string | undefined {
  const first = optional(value, 'blockExplorerUrls', readArray)?.find((url) => url !== '');
  const url = optional(first, 'blockExplorerUrls[0]', readUrl);
  return url && url.replace(/\/$/, '') + rules.explorerPath;
}

/** A site can suggest a node for a known network, but only the person can make it count. */
async function toKnown(
  known: Network,
  view: SiteView,
  [url]: string[] = [],
): Promise<Intent | undefined> {
  const { network, grant } = view;
  const suggestedUrl = url && !known.rpcUrls.includes(url) ? url : undefined;
  if (suggestedUrl) return { kind: 'switch-network', networkId: known.id, suggestedUrl };
  if (known.id === network.id) return undefined;
  if (grant && [network.id, known.id].every((id) => grant.freeNetworkIds?.includes(id))) {
    // The wallet's own screens stay where they are, as the person has pressed nothing.
    await changeGrant(grant, known.id);
    return undefined;
  }
  const fromId = grant?.accountIds.length ? network.id : undefined;
  return { kind: 'switch-network', networkId: known.id, fromId };
}

export function switchChainMethod(rules: ChainRules): Extract<Method, { ask: unknown }> {
  return {
    access: 'site',
    async ask([chain], view) {
      const id = rules.readNetworkId(readObject(chain, 'params[0]').chainId, 'switch');
      const known = await findNetwork(id);
      if (!known) {
        throw new CodedError(
          Code.unknownChain,
          `Unrecognized chain ID ${referenceOf(id)}. Add the chain first.`,
        );
      }
      assertNotQuai(id);
      return toKnown(known, view);
    },
  };
}

/** Sites call all their development chains "Localhost", so such a namesake gets its id. */
async function ownName(name: string, id: string): Promise<string> {
  const other = await namesakeOf({ id, name });
  const isBuiltIn = BUILT_IN_NETWORKS.some((network) => network.id === other?.id);
  const own = other && !isBuiltIn ? `${name} (${referenceOf(id)})` : name;
  await assertNameIsFree({ id, name: own });
  return own;
}

export function addChainMethod(rules: ChainRules): Method {
  return {
    access: 'site',
    async ask([chain], view) {
      const fields = readObject(chain, 'params[0]');
      const id = rules.readNetworkId(fields.chainId, 'add');
      assertNotQuai(id);
      const rpcUrls = readRpcUrls(fields.rpcUrls);
      const explorerTxUrl = readExplorer(fields.blockExplorerUrls, rules);
      const coin = optional(fields.nativeCurrency, 'nativeCurrency', (value) =>
        readCoin(value, rules),
      );
      const known = await findNetwork(id);
      if (known) return toKnown(known, view, rpcUrls);

      const name = await ownName(readLabel(fields.chainName, 'chainName', 100), id);
      if (!coin) throw invalid('nativeCurrency', 'a new network needs one');
      return {
        kind: 'add-network',
        network: { id, family: rules.family, name, coin, rpcUrls, explorerTxUrl },
      };
    },
  };
}
