import { Code, CodedError } from '../../model/errors.ts';
import { readObject } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { say } from '../../model/words/say.ts';
import { askerOf, createNodeClient } from '../../platform/node/client.ts';
import { NodeError } from '../../platform/node/json-rpc.ts';
import { isUnasked, type Unasked } from '../../platform/node/unasked.ts';
import { readUint } from './bytes.ts';
import { MAGICS } from './networks.ts';

function readMagic(version: unknown, field: string): number {
  const protocol = readObject(readObject(version, field).protocol, 'protocol');
  return Number(readUint(protocol.network, 'network', 32));
}

function networkOf(magic: number): string {
  return Object.keys(MAGICS).find((id) => MAGICS[id] === magic) ?? 'neo3:private';
}

export const node = createNodeClient({
  method: 'getversion',
  toNetworkId: (version) => networkOf(readMagic(version, 'result')),
});

export const ask = askerOf(node);

/** Only a private network's comes from its node, which can never get a public one signed for. */
export async function askMagic(network: Network): Promise<number> {
  const magic = MAGICS[network.id] ?? (await ask(network, 'getversion', [], readMagic));
  if (networkOf(magic) === network.id) return magic;
  throw new CodedError(Code.unavailable, say('error.neoNowPublic', { network: network.name }));
}

/** For `.catch`: the node's refusal becomes a value, and a dead node's error goes through. */
export function keepRefusal(error: unknown): NodeError {
  if (error instanceof NodeError) return error;
  throw error;
}

/** Logs and transfer lists are plug-ins, which a node may lack. */
export const lacksMethod = (answer: unknown): boolean => isUnasked(answer, 'unserved');

/** For `.catch` on a plug-in's method: its lack becomes a value too. */
export function keepLack(error: unknown): NodeError | Unasked {
  return isUnasked(error, 'unserved') ? error : keepRefusal(error);
}

export const readHeight = (value: unknown, field: string): bigint => readUint(value, field, 32);

/** Also the number of the next block. */
export const askBlockCount = (network: Network): Promise<bigint> =>
  ask(network, 'getblockcount', [], readHeight);
