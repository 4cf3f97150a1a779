// The two CREATE2 deployers that a registry can come from. Neither has an owner.
import { secp256k1 } from '@noble/curves/secp256k1';
import { concatHex, type Hex, keccak256, serializeTransaction, toRlp } from 'viem';
import { deployer } from '../../../contracts/compiled.json';
import { chainIdOf } from '../../chains/evm/index.ts';
import type { Network } from '../../model/network.ts';

/** Most chains have it. */
export const USUAL_DEPLOYER = '0x4e59b44847b379578588920ca78fbf26c0b4956c';

export const KEYLESS_GAS = 200_000n;
export const KEYLESS_PRICE = 100_000_000_000n;
/** A made-up signature. Finding the key of the sender that it recovers to is as hard as any other. */
const R_AND_S: Hex = `0x${'22'.repeat(32)}`;

const addressIn = (bytes: Hex): Hex => `0x${keccak256(bytes).slice(-40)}`;

export function create2Address(from: Hex, salt: Hex, code: Hex): Hex {
  return addressIn(concatHex(['0xff', from, salt, keccak256(code)]));
}

interface Keyless {
  /** It can send this one transaction and no other, so nothing else can take the address. */
  sender: Hex;
  data: Hex;
  raw: Hex;
  address: Hex;
}

/**
 * Our own deployer, for a chain that lacks the usual one. Unlike that one's, its transaction names
 * the chain (EIP-155), as most nodes demand.
 */
function makeKeyless(network: Network): Keyless {
  const data = deployer as Hex;
  const transaction = {
    type: 'legacy',
    chainId: Number(chainIdOf(network)),
    nonce: 0,
    data,
    gas: KEYLESS_GAS,
    gasPrice: KEYLESS_PRICE,
  } as const;
  const publicKey = new secp256k1.Signature(BigInt(R_AND_S), BigInt(R_AND_S))
    .addRecoveryBit(0)
    .recoverPublicKey(keccak256(serializeTransaction(transaction)).slice(2))
    .toHex(false);
  const sender = addressIn(`0x${publicKey.slice(2)}`);
  const raw = serializeTransaction(transaction, { r: R_AND_S, s: R_AND_S, v: 27n });
  return { sender, data, raw, address: addressIn(toRlp([sender, '0x'])) };
}

const made = new Map<string, Keyless>();

/** Each payment asks for it, and recovering its sender costs more than signing does. */
export function keylessDeployer(network: Network): Keyless {
  const keyless = made.get(network.id) ?? makeKeyless(network);
  made.set(network.id, keyless);
  return keyless;
}
