import { refusal } from '../../model/refusal.ts';
import { say } from '../words.ts';

export interface TransferRequest {
  family: string;
  /** Absent if the request names no chain. */
  networkId?: string;
  /** An address or a name, as it was written. */
  recipient: string;
  /** A token's contract. Absent for the network's coin. */
  contract?: string;
  /** In the smallest unit. */
  value?: bigint;
  /** In whole coins, as in `12.5`. */
  coins?: string;
}

const HEX_ADDRESS = /^0x[0-9a-f]{40}$/i;
const NAME = /^(?!0x[0-9a-f]{40})[^\s.:@/]+(\.[^\s.:@/]+)+$/i;

/** A name that comes twice could be read either way. A plus sign is itself, as in `1e+18`. */
function readParameters(query: string): Map<string, string> {
  const pairs = [...new URLSearchParams(query.replaceAll('+', '%2B'))];
  const parameters = new Map(pairs);
  if (parameters.size < pairs.length) throw refusal(say('links.fieldTwice'));
  return parameters;
}

/** EIP-681's number, such as `2.014e18`. It must be whole, and is never rounded. */
function readUnits(text: string | undefined): bigint | undefined {
  if (text === undefined) return undefined;
  const [, whole = '', fraction = '', exponent] =
    /^\+?(\d{0,99})(?:\.(\d{1,99}))?(?:e\+?(\d{0,2}))?$/i.exec(text) ?? [];
  if (!whole && !fraction) throw refusal(say('links.badAmount'));
  const scaled = BigInt(whole + fraction) * 10n ** BigInt(exponent ?? 0);
  const divisor = 10n ** BigInt(fraction.length);
  if (scaled % divisor) throw refusal(say('links.fractionalAmount'));
  if ((scaled / divisor) >> 256n) throw refusal(say('links.hugeAmount'));
  return scaled / divisor;
}

function readRecipient(text = ''): string {
  if (HEX_ADDRESS.test(text) || NAME.test(text)) return text;
  throw refusal(say('links.badAddress'));
}

/** Its gas fields are left out: the wallet works out the fee. */
export function readEthereumRequest(path: string, query: string): TransferRequest {
  const [, target, chainId, method] =
    /^(?:pay-)?([^@/]*)(?:@([^/]*))?(?:\/(.*))?$/s.exec(path) ?? [];
  if (chainId !== undefined && !/^(\d{1,20}|0x[0-9a-f]{1,16})$/i.test(chainId))
    throw refusal(say('links.badChain'));
  const place = { family: 'evm', networkId: chainId && `eip155:${BigInt(chainId)}` };
  const parameters = readParameters(query);
  const value = readUnits(parameters.get('value'));

  if (!method && !['data', 'address', 'uint256'].some((name) => parameters.has(name)))
    return { ...place, recipient: readRecipient(target), value };
  if (method !== 'transfer' || value || parameters.has('data')) throw refusal(say('links.isCall'));
  if (!HEX_ADDRESS.test(target ?? '')) throw refusal(say('links.badToken'));
  return {
    ...place,
    recipient: readRecipient(parameters.get('address')),
    contract: target,
    value: readUnits(parameters.get('uint256')),
  };
}

/** The scheme is the family's id, as in `dogecoin:`. */
export function readCoinRequest(family: string, recipient: string, query: string): TransferRequest {
  const parameters = readParameters(query);
  // BIP-21 forbids passing over a `req-` field. An amount of some asset must not become the coin's.
  const unread = [...parameters.keys()].find((name) => /^(req-|asset$|token$)/.test(name));
  if (unread) throw refusal(say('links.unreadField', { field: unread.slice(0, 40) }));
  const coins = parameters.get('amount');
  if (coins !== undefined && !/^(?=.*\d)\d{0,40}(\.\d{0,40})?$/.test(coins))
    throw refusal(say('links.badAmount'));
  return { family, recipient, coins };
}
