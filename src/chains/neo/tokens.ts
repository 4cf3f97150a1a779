// NEP-17 tokens. GAS is one too, but the wallet shows it as the coin.

import type { Unit } from '../../model/amount.ts';
import { Code, CodedError, invalid } from '../../model/errors.ts';
import { type Hex, isObject, type Reader, readArray, readObject } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { type Token, tokenKey } from '../../model/token.ts';
import { say } from '../../model/words/say.ts';
import { callMany } from '../../platform/node/many.ts';
import type { Holder } from '../shared/family.ts';
import { hashOf } from './address.ts';
import { readBase64, readUint, toText } from './bytes.ts';
import { GAS_HASH, NEO_HASH, NEO_UNIT, NEP_17 } from './known-tokens.ts';
import { keepRefusal, node } from './node.ts';

const MAX_DECIMALS = 36;
const MAX_SYMBOL_LENGTH = 32;

export const readAmount = (value: unknown, field: string): bigint => readUint(value, field, 255);

/** What a read-only call returned. Nothing if it failed, or returned something else. */
function returned<T>(result: unknown, type: string, read: Reader<T>): T | undefined {
  try {
    const { state, stack } = readObject(result, 'result');
    const item = readObject(readArray(stack, 'stack')[0], 'item');
    return state === 'HALT' && item.type === type ? read(item.value, 'value') : undefined;
  } catch {
    return undefined;
  }
}

function balanceCall(contract: string, address: string): unknown[] {
  return [contract, 'balanceOf', [{ type: 'Hash160', value: hashOf(address) }]];
}

export async function askBalance(contract: string, { network, address }: Holder): Promise<bigint> {
  const result = await node.call(network, 'invokefunction', balanceCall(contract, address));
  const balance = returned(result, 'Integer', readAmount);
  if (balance === undefined) throw new CodedError(Code.internal, say('error.neoNoBalance'));
  return balance;
}

export async function askBalances(
  tokens: Pick<Token, 'address'>[],
  { network, address }: Holder,
): Promise<(bigint | undefined)[]> {
  const calls = tokens.map((token) => balanceCall(token.address, address));
  const results = await callMany(node, network, 'invokefunction', calls);
  return results.map((result) => returned(result, 'Integer', readAmount));
}

/** With no node: the two native tokens, and those that the person added. */
export function knownUnit(contract: string, { network, tokens }: Holder): Unit | undefined {
  if (contract === GAS_HASH) return network.coin;
  if (contract === NEO_HASH) return NEO_UNIT;
  const token = tokens?.find(({ address }) => address === contract);
  return token && { symbol: token.symbol, decimals: token.decimals };
}

/** Nothing for a contract that does not answer as a token. Anyone may call a token GAS or NEO. */
export async function askUnit(contract: Hex, network: Network): Promise<Unit | undefined> {
  const [first, second] = await Promise.all(
    ['symbol', 'decimals'].map((method) =>
      node.call(network, 'invokefunction', [contract, method, []]).catch(keepRefusal),
    ),
  );
  const named = toText(returned(first, 'ByteString', readBase64) ?? '').trim();
  const decimals = returned(second, 'Integer', readAmount);
  if (!named || decimals === undefined || decimals > MAX_DECIMALS) return undefined;
  const symbol = named.slice(0, MAX_SYMBOL_LENGTH);
  return {
    symbol: /^(GAS|NEO)$/i.test(symbol) ? `${symbol} (not the real one)` : symbol,
    decimals: Number(decimals),
  };
}

/** An NFT contract has a symbol, decimals and balances too, but another `transfer`. */
async function isNep11(contract: Hex, network: Network): Promise<boolean> {
  const state = await node.call(network, 'getcontractstate', [contract]).catch(keepRefusal);
  if (!isObject(state) || !isObject(state.manifest)) return false;
  const standards = state.manifest.supportedstandards;
  return Array.isArray(standards) && standards.includes('NEP-11');
}

export async function verifyToken(contract: Hex, { network, address }: Holder): Promise<Token> {
  if (contract === GAS_HASH) throw invalid('address', say('invalid.isCoin'));
  const unit = knownUnit(contract, { network, address }) ?? (await askUnit(contract, network));
  if (!unit)
    throw invalid(
      'address',
      say('invalid.neoNoToken', { standard: NEP_17, network: network.name }),
    );
  if (await isNep11(contract, network))
    throw invalid('address', say('invalid.neoCollection', { standard: NEP_17 }));
  const id = tokenKey(network.id, contract);
  return { id, networkId: network.id, standard: NEP_17, address: contract, ...unit };
}
