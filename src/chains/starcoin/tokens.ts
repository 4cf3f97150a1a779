// A token is a Move type. What a site says of one is only compared with the chain.

import type { Unit } from '../../model/amount.ts';
import { Code, CodedError, invalid } from '../../model/errors.ts';
import { readArray } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { type Token, tokenKey } from '../../model/token.ts';
import { say } from '../../model/words/say.ts';
import { ignoreLack } from '../../platform/node/json-rpc.ts';
import type { Holder } from '../shared/family.ts';
import {
  formatType,
  isStc,
  isStruct,
  type Member,
  type MoveType,
  readStructType,
} from './move-type.ts';
import { ask, ignoreRefusal } from './node.ts';
import { askBalance } from './resources.ts';

export const MOVE_TOKEN = 'Move token';
const BARE_ADDRESS = 'Address only, with no balance';
/** `Token::MAX_PRECISION`. */
const MAX_DECIMALS = 38;
const MAX_SYMBOL_LENGTH = 32;

/** A token has no symbol but its struct's name, and anyone may name a struct STC. */
function symbolOf(token: MoveType, { coin }: Network): string {
  const name = (isStruct(token) ? token.name : formatType(token)).slice(0, MAX_SYMBOL_LENGTH);
  const posesAsCoin = ['STC', coin.symbol.toUpperCase()].includes(name.toUpperCase());
  return posesAsCoin ? `${name} (not the real coin)` : name;
}

/** The factor is a bare JSON number, so it is matched with each power of ten as JSON would round it. */
function readScalingFactor(result: unknown, field: string): number {
  const factor = Number(readArray(result, field)[0]);
  for (let decimals = 0; decimals <= MAX_DECIMALS; decimals++) {
    if (factor === Number(`1e${decimals}`)) return decimals;
  }
  throw invalid(field, 'expected a power of ten');
}

/** Gives nothing for a type that is not registered as a token. */
function askDecimals(token: MoveType, network: Network): Promise<number | undefined> {
  const call = {
    function_id: '0x1::Token::scaling_factor',
    type_args: [formatType(token)],
    args: [],
  };
  return ask(network, 'contract.call_v2', [call], readScalingFactor).catch(ignoreRefusal);
}

/** With its decimals unknown, an amount is shown in the token's smallest units, and says so. */
export function unitOf(token: MoveType, network: Network, decimals?: number): Unit {
  if (isStc(token)) return network.coin;
  const symbol = symbolOf(token, network);
  return decimals === undefined
    ? { symbol: `smallest units of ${symbol}`, decimals: 0 }
    : { symbol, decimals };
}

export async function askUnit(token: MoveType, network: Network): Promise<Unit> {
  if (isStc(token)) return network.coin;
  return unitOf(token, network, await askDecimals(token, network).catch(ignoreLack));
}

function toToken(network: Network, standard: string, address: string, unit: Unit): Token {
  return { id: tokenKey(network.id, address), networkId: network.id, standard, address, ...unit };
}

export async function verifyToken(
  type: Member,
  claim: Partial<Unit>,
  network: Network,
): Promise<Token> {
  if (isStc(type)) throw invalid('options.address', say('invalid.isCoin'));
  const decimals = await askDecimals(type, network);
  if (decimals === undefined)
    throw invalid('options.address', say('invalid.starcoinNoToken', { network: network.name }));
  if ((claim.decimals ?? decimals) !== decimals)
    throw invalid('options.decimals', say('invalid.chainSays', { said: decimals }));
  if ((claim.symbol ?? type.name).toUpperCase() !== type.name.toUpperCase())
    throw invalid('options.symbol', say('invalid.chainSays', { said: type.name }));
  return toToken(network, MOVE_TOKEN, formatType(type), unitOf(type, network, decimals));
}

/** StarMask's sites suggest tokens by an address alone. It names no type, so nothing can be read. */
export function bareToken(address: string, unit: Unit, network: Network): Token {
  return toToken(network, BARE_ADDRESS, address, unit);
}

export async function tokenBalance({ standard, address }: Token, owner: Holder): Promise<bigint> {
  if (standard !== MOVE_TOKEN) throw new CodedError(Code.notFound, say('error.starcoinNoType'));
  return askBalance(owner, readStructType(address, 'token'));
}
