// ENS names, from the registry and a resolver on the chain (EIP-137, ENSIP-10). No gateway is ever asked.

import { concatHex, encodeAbiParameters, keccak256, numberToHex, size, stringToHex } from 'viem';
import type { Hex } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { refusal } from '../../model/refusal.ts';
import { say } from '../../model/words/say.ts';
import { NodeError } from '../../platform/node/json-rpc.ts';
import type { NameService } from '../shared/sending.ts';
import { readAddress } from './address.ts';
import { askBytes, keepRefusal } from './node.ts';

const REGISTRY = '0x00000000000C2E074eC69A0dFb2997BA6C7d2e1e';
const SELECTOR = {
  resolver: '0x0178b8bf',
  addr: '0x3b3b57de',
  supportsInterface: '0x01ffc9a7',
  /** It is also the id of ENSIP-10's interface. */
  resolve: '0x9061b923',
  /** The revert with which EIP-3668 asks for a gateway. */
  offchainLookup: '0x556f1830',
} as const;
const ROOT: Hex = `0x${'00'.repeat(32)}`;
const MAX_NAME_BYTES = 255;
/** ENSIP-15 for ASCII: underscores only lead, and hyphens are not both third and fourth. */
const ASCII_LABEL = /^(?!..--)(?=.)_*[a-zA-Z0-9$-]*$/;
const ADDRESS = /^0x0{24}(.{40})$/;
/** The same word, as the `bytes` that `resolve` returns. */
const WRAPPED_ADDRESS = /^0x0{62}200{62}200{24}(.{40})$/;

/** Beyond ASCII, normalising takes Unicode tables. The page loads those, and has done it. */
export function readName(given: string): string {
  const labels = given.split('.').map((label) => {
    if (/[^ -~]/.test(label)) return label;
    return ASCII_LABEL.test(label) ? label.toLowerCase() : undefined;
  });
  if (labels.includes(undefined) || size(stringToHex(given)) > MAX_NAME_BYTES)
    throw refusal(say('error.ensUnreadable'));
  return labels.join('.');
}

export function namehash(name: string): Hex {
  return name
    .split('.')
    .reduceRight<Hex>(
      (node, label) => keccak256(concatHex([node, keccak256(stringToHex(label))])),
      ROOT,
    );
}

function dnsEncode(name: string): Hex {
  const labels = [...name.split('.'), ''].map((label) => stringToHex(label));
  return concatHex(labels.flatMap((label) => [numberToHex(size(label), { size: 1 }), label]));
}

const ask = (network: Network, to: string, ...data: Hex[]): Promise<Hex> =>
  askBytes(network, 'eth_call', [{ to, data: concatHex(data) }, 'latest']);

function addressIn(result: Hex, form = ADDRESS): Hex | undefined {
  const digits = form.exec(result)?.[1];
  return digits && /[^0]/.test(digits) ? readAddress(`0x${digits}`, 'address') : undefined;
}

/** The name's own, or its nearest parent's. A failure is passed on: a parent may name another owner. */
async function findResolver(
  name: string,
  network: Network,
): Promise<{ resolver: Hex; isOwn: boolean } | undefined> {
  const labels = name.split('.');
  for (const depth of labels.keys()) {
    const node = namehash(labels.slice(depth).join('.'));
    const resolver = addressIn(await ask(network, REGISTRY, SELECTOR.resolver, node));
    if (resolver) return { resolver, isOwn: depth === 0 };
  }
  return undefined;
}

async function takesWildcards(resolver: Hex, network: Network): Promise<boolean> {
  const id = SELECTOR.resolve.padEnd(66, '0') as Hex;
  const result = await ask(network, resolver, SELECTOR.supportsInterface, id).catch(keepRefusal);
  return !(result instanceof NodeError) && /^0x0{63}1$/.test(result);
}

async function askAddress(name: string, network: Network): Promise<Hex | undefined> {
  const found = await findResolver(name, network);
  if (!found) return undefined;
  const { resolver, isOwn } = found;
  const isWildcard = await takesWildcards(resolver, network);
  if (!isWildcard && !isOwn) return undefined;
  const call = concatHex([SELECTOR.addr, namehash(name)]);
  const wrapped = encodeAbiParameters(
    [{ type: 'bytes' }, { type: 'bytes' }],
    [dnsEncode(name), call],
  );
  const data = isWildcard ? concatHex([SELECTOR.resolve, wrapped]) : call;
  const result = await ask(network, resolver, data).catch(keepRefusal);
  if (!(result instanceof NodeError))
    return addressIn(result, isWildcard ? WRAPPED_ADDRESS : ADDRESS);
  if (JSON.stringify(result.data)?.includes(SELECTOR.offchainLookup))
    throw refusal(say('error.ensOffChain', { name }));
  return undefined;
}

export const ens: NameService = {
  name: 'ENS',
  networkId: 'eip155:1',
  async resolve(typed, network) {
    const name = readName(typed);
    const address = await askAddress(name, network);
    if (address) return { name, address };
    throw refusal(say('error.ensNoAddress', { network: network.name, name }));
  },
};
