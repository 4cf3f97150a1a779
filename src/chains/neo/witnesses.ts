// What is known of each signer's witness before it signs. The network fee pays for checking them.
import { type Hex, isObject } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { NodeError } from '../../platform/node/json-rpc.ts';
import { optionalAnswer } from '../shared/facts.ts';
import type { Sender } from '../shared/family.ts';
import { hashOf, hashScript, toAddress } from './address.ts';
import { readBase64 } from './bytes.ts';
import { askTransfers } from './history.ts';
import { verificationScript } from './keys.ts';
import { ask, keepRefusal, node } from './node.ts';
import { decodeSigned, NO_WITNESS, type Witness } from './raw-transaction.ts';
import type { Transaction } from './transaction.ts';

export interface Signing {
  /** What the node prices. Nothing for an account whose script is not known. */
  witness?: Witness;
  /** Another account, which has yet to sign. */
  isAwaited: boolean;
}

const CHECK_MULTISIG = '419ed0dc3a';
/** Early in 2100. */
const END_OF_TIME = 4_102_444_800_000;

const unsigned = (verification: string): Witness => ({ ...NO_WITNESS, verification });

async function isContract(hash: Hex, network: Network): Promise<boolean> {
  const state = await node.call(network, 'getcontractstate', [hash]).catch(keepRefusal);
  return !(state instanceof NodeError) && isObject(state);
}

/** An address is the hash of its script, which the chain shows once the account has paid somebody. */
async function askScript(account: Hex, network: Network): Promise<string | undefined> {
  const listed = await askTransfers({ network, address: toAddress(account) }, 1, END_OF_TIME);
  // A burnt fee is listed too, with no recipient and under its block's hash.
  const paid = listed?.sent.filter(isObject).find(({ transferaddress }) => transferaddress);
  if (!paid) return undefined;
  const raw = await ask(network, 'getrawtransaction', [paid.txhash], readBase64);
  const scripts = decodeSigned(raw).witnesses.map(({ verification }) => verification);
  return scripts.find((script) => hashScript(script) === account);
}

async function askOther(
  account: Hex,
  { invocation, verification }: Witness,
  network: Network,
): Promise<Signing> {
  // Some of its keys may have signed. With no signatures, the node prices as many as it needs.
  if (verification.endsWith(CHECK_MULTISIG) && hashScript(verification) === account)
    return { witness: unsigned(verification), isAwaited: !invocation };
  if (invocation) return { witness: { invocation, verification }, isAwaited: false };
  if (hashScript(verification) === account)
    return { witness: unsigned(verification), isAwaited: true };
  // A contract signs with an empty witness, through its own `verify`.
  if (await isContract(account, network)) return { witness: NO_WITNESS, isAwaited: false };
  const script = await optionalAnswer(askScript(account, network));
  return { witness: script ? unsigned(script) : undefined, isAwaited: true };
}

/** By signer. */
export function askSignings(
  { signers, built }: Transaction,
  { network, address, publicKey }: Omit<Sender, 'pending'>,
): Promise<Signing[]> {
  const own = publicKey ? unsigned(verificationScript(publicKey)) : undefined;
  return Promise.all(
    signers.map(({ account }, at) =>
      account === hashOf(address)
        ? { witness: own, isAwaited: false }
        : askOther(account, built?.witnesses[at] ?? NO_WITNESS, network),
    ),
  );
}
