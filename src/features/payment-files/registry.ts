// Finds, asks and calls an account's registry: contracts/PaymentRegistry.sol.
import {
  concatHex,
  decodeAbiParameters,
  encodeAbiParameters,
  keccak256,
  padHex,
  stringToBytes,
} from 'viem';
import { registry as CODE, registryCodeHash } from '../../../contracts/compiled.json';
import { contractAt, ethReader, firstWord, node } from '../../chains/evm/index.ts';
import type { Holder } from '../../chains/shared/family.ts';
import { chunksOf, mapFew } from '../../model/chunks.ts';
import { Code, CodedError } from '../../model/errors.ts';
import { type Hex, readBytes, readList, readObject } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { say } from '../../model/words/say.ts';
import { askerOf, fromNode } from '../../platform/node/client.ts';
import { create2Address, keylessDeployer, USUAL_DEPLOYER } from './deployer.ts';
import type { Payment } from './payment.ts';

const SELECTOR = { owner: '0x8da5cb5b', pay: '0xf716b4fe', seen: '0xc36f957a' } as const;
const ORDERS = [
  {
    type: 'tuple[]',
    components: [
      { type: 'string' },
      { type: 'bytes32' },
      { type: 'address' },
      { type: 'address' },
      { type: 'uint256' },
    ],
  },
] as const;
const NO_ADDRESS: Hex = `0x${'00'.repeat(20)}`;
const SALT: Hex = `0x${'00'.repeat(32)}`;
const ASKED_AT_ONCE = 200;

const VERIFIED = keccak256(stringToBytes('PaymentVerified(string,bytes32)'));

export type Asked = Pick<Payment, 'id' | 'token' | 'aliases' | 'reuses'>;
/** By token: the registry has the payment itself, or another with its id. */
export type Seen = Record<string, 'duplicate' | 'conflict'>;

/** A registry takes each id once. It knows a payment by its token too, which stays as it is. */
export const recordedId = ({ id, token, reuses }: Asked): string =>
  reuses ? `${id}#${token.slice(2, 10)}` : id;

export const creationCode = (owner: string): Hex =>
  concatHex([CODE as Hex, padHex(owner.toLowerCase() as Hex)]);

export const deployCall = (owner: string): Hex => concatHex([SALT, creationCode(owner)]);

export function registryAddress(deployer: Hex, owner: string): Hex {
  return create2Address(deployer, SALT, creationCode(owner));
}

function ordersCall(selector: Hex, orders: (Asked & Partial<Payment>)[]): Hex {
  const rows = orders.map((order) => {
    const { token, creditor = NO_ADDRESS, contract = NO_ADDRESS, value = 0n } = order;
    return [recordedId(order), token, creditor, contract, value] as const;
  });
  return concatHex([selector, encodeAbiParameters(ORDERS, [rows])]);
}

export const payCall = (payments: Payment[]): Hex => ordersCall(SELECTOR.pay, payments);

async function isRegistryAt(place: Hex, { network, address }: Holder): Promise<boolean> {
  const code = await ethReader.code(network, place);
  if (code === '0x') return false;
  const isGenuine =
    keccak256(code) === registryCodeHash &&
    firstWord(await contractAt(ethReader, network, place)(SELECTOR.owner)) === BigInt(address);
  if (isGenuine) return true;
  throw new CodedError(Code.internal, say('files.falseRegistry', { place }));
}

/**
 * Payments go through the first. There is a second only if the usual deployer came to a chain
 * after ours, and was used too; then both are asked.
 */
export async function findRegistries(owner: Holder): Promise<Hex[]> {
  const places = [keylessDeployer(owner.network).address, USUAL_DEPLOYER as Hex].map((deployer) =>
    registryAddress(deployer, owner.address),
  );
  const found = await Promise.all(places.map((place) => isRegistryAt(place, owner)));
  return places.filter((_place, at) => found[at]);
}

/** The payments that a registry would refuse, or has under an alias. */
export async function seenBy(registries: Hex[], asked: Asked[], network: Network): Promise<Seen> {
  const orders = asked.flatMap((payment) =>
    [payment, ...(payment.aliases ?? [])].map((one) => ({
      ...{ id: one.id, token: one.token, reuses: payment.reuses },
      asked: payment.token,
    })),
  );
  const seen: Seen = {};
  for (const registry of registries) {
    await mapFew(chunksOf(orders, ASKED_AT_ONCE), async (chunk) => {
      const answer = await ethReader.call(network, registry, ordersCall(SELECTOR.seen, chunk));
      fromNode('eth_call', () => {
        const [found] = decodeAbiParameters([{ type: 'uint8[]' }], answer);
        if (found.length !== chunk.length) throw new RangeError();
        for (const [at, { asked: token }] of chunk.entries()) {
          if (found[at] === 1) seen[token] = 'duplicate';
          else if (found[at]) seen[token] ??= 'conflict';
        }
      });
    });
  }
  return seen;
}

/** The transaction of each payment in an account's registries, by token. Many nodes refuse this. */
export async function recordedHashes(owner: Holder): Promise<Record<string, string>> {
  const address = await findRegistries(owner);
  if (address.length === 0) return {};
  const filter = { address, topics: [VERIFIED], fromBlock: '0x0', toBlock: 'latest' };
  const pairs = await askerOf(node)(owner.network, 'eth_getLogs', [filter], (logs, field) =>
    readList(logs, field, readObject).map(({ data, transactionHash }) => [
      decodeAbiParameters([{ type: 'string' }, { type: 'bytes32' }], readBytes(data, field))[1],
      readBytes(transactionHash, field),
    ]),
  );
  return Object.fromEntries(pairs);
}
