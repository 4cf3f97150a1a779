import { max, min } from '../../model/amount.ts';
import { Code, CodedError } from '../../model/errors.ts';
import { readObject } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { say } from '../../model/words/say.ts';
import { askerOf, createNodeClient, type NodeClient } from '../../platform/node/client.ts';
import { NodeError } from '../../platform/node/json-rpc.ts';
import { isUnasked, type Unasked } from '../../platform/node/unasked.ts';
import { readUint } from './bytes.ts';
import { MAGICS } from './networks.ts';

const MAX_CAUSE_LENGTH = 300;
/** As long as Neo's wallets gave a transaction while a block took 15 s. */
const LIFETIME_MS = 25n * 60_000n;
/** The proof of an expiry reads every one of them. */
const MAX_LIFETIME_BLOCKS = 1500n;

function readMagic(version: unknown, field: string): number {
  const protocol = readObject(readObject(version, field).protocol, 'protocol');
  return Number(readUint(protocol.network, 'network', 32));
}

function networkOf(magic: number): string {
  return Object.keys(MAGICS).find((id) => MAGICS[id] === magic) ?? 'neo3:private';
}

const client = createNodeClient({
  method: 'getversion',
  toNetworkId: (version) => networkOf(readMagic(version, 'result')),
});

/** neo-go's message only names the code. The cause is in `data`. */
function withCause(error: unknown): never {
  if (error instanceof NodeError && typeof error.data === 'string') {
    const cause = error.data.slice(0, MAX_CAUSE_LENGTH);
    if (!error.message.toLowerCase().includes(cause.toLowerCase())) error.message += `: ${cause}`;
  }
  throw error;
}

export const node: NodeClient = {
  ...client,
  call: (network, method, params) => client.call(network, method, params).catch(withCause),
};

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

/** How long a transaction that is signed now stays valid. */
export interface Lifetime {
  blocks: bigint;
  ms: bigint;
}

export const askLifetime = (network: Network): Promise<Lifetime> =>
  ask(network, 'getversion', [], (version, field) => {
    const protocol = readObject(readObject(version, field).protocol, 'protocol');
    const blockMs = max(readUint(protocol.msperblock, 'msperblock', 32), 1n);
    // The node counts its limit from the newest block, and we count from the next.
    const most = readHeight(protocol.maxvaliduntilblockincrement, 'increment') - 1n;
    const blocks = max(min(LIFETIME_MS / blockMs, min(most, MAX_LIFETIME_BLOCKS)), 0n);
    return { blocks, ms: blocks * blockMs };
  });
