// EIP-137 names, from the registry and the name's own resolver. No gateway is ever asked.

import { concatHex, keccak256, stringToHex } from 'viem';
import type { Hex } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { refusal } from '../../model/refusal.ts';
import { say } from '../../model/words/say.ts';
import { NodeError } from '../../platform/node/json-rpc.ts';
import type { NameService } from '../shared/sending.ts';
import { readAddress } from './address.ts';
import { askBytes, keepRefusal } from './node.ts';

const REGISTRY = '0x00000000000C2E074eC69A0dFb2997BA6C7d2e1e';
const SELECTOR = { resolver: '0x0178b8bf', addr: '0x3b3b57de' } as const;
const ROOT: Hex = `0x${'00'.repeat(32)}`;
const MAX_NAME_LENGTH = 255;
/** ENSIP-15 for ASCII: underscores only lead, and hyphens are not both third and fourth. */
const LABEL = /^(?!..--)(?=.)_*[a-zA-Z0-9-]*$/;

/** Beyond ASCII, normalising takes Unicode tables, and a wrong guess names another owner. */
export function normaliseName(typed: string): string {
  if (/[^ -~]/.test(typed)) {
    throw refusal(say('error.ensNotPlain'));
  }
  if (typed.length > MAX_NAME_LENGTH || !typed.split('.').every((label) => LABEL.test(label)))
    throw refusal(say('error.ensUnreadable'));
  return typed.toLowerCase();
}

export function namehash(name: string): Hex {
  return name
    .split('.')
    .reduceRight<Hex>(
      (node, label) => keccak256(concatHex([node, keccak256(stringToHex(label))])),
      ROOT,
    );
}

/** Gives nothing for a revert (which is how EIP-3668 asks for a gateway) or the zero address. */
async function askAddress(network: Network, to: string, data: Hex): Promise<Hex | undefined> {
  const result = await askBytes(network, 'eth_call', [{ to, data }, 'latest']).catch(keepRefusal);
  const digits = result instanceof NodeError ? undefined : /^0x0{24}(.{40})$/.exec(result)?.[1];
  return digits && /[^0]/.test(digits) ? readAddress(`0x${digits}`, 'address') : undefined;
}

export const ens: NameService = {
  name: 'ENS',
  networkId: 'eip155:1',
  async resolve(typed, network) {
    const name = normaliseName(typed);
    const node = namehash(name);
    const resolver = await askAddress(network, REGISTRY, concatHex([SELECTOR.resolver, node]));
    const address =
      resolver && (await askAddress(network, resolver, concatHex([SELECTOR.addr, node])));
    if (address) return { name, address };
    throw refusal(say('error.ensNoAddress', { network: network.name, name }));
  },
};
