// The system fee pays for running the script, and the network fee for its size and signatures.

import { p256 } from '@noble/curves/nist';
import type { Unit } from '../../model/amount.ts';
import type { FeeOptions, FeePreset, Speed } from '../../model/fees.ts';
import { type Hex, readObject } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { say } from '../../model/words/say.ts';
import { hashScript } from './address.ts';
import { toBase64 } from './bytes.ts';
import { verificationScript } from './keys.ts';
import { ask, askBlockCount } from './node.ts';
import { encodeTransaction, NO_WITNESS, type Witness } from './raw-transaction.ts';
import { buildScript } from './script.ts';
import type { ScopedSigner } from './signers.ts';
import { type FeeRule, readFee, type Transaction } from './transaction.ts';
import type { Signing } from './witnesses.ts';

export interface Fees {
  systemFee: bigint;
  networkFee: bigint;
}

export const ONE_GAS = 100_000_000n;
/** A full pool keeps the transactions that pay most for each byte. */
const FAST_PRIORITY = ONE_GAS / 1000n;

export const totalOf = ({ systemFee, networkFee }: Fees): bigint => systemFee + networkFee;

export function applyRule(rule: FeeRule, needed: bigint): bigint {
  return 'exactly' in rule ? rule.exactly : needed + rule.extra;
}

/** An account whose script is not known is priced as one key. */
function standIn(signer: ScopedSigner, at: number): [ScopedSigner, Witness] {
  const key = p256.ProjectivePoint.BASE.multiplyUnsafe(BigInt(at + 1)).toHex();
  const verification = verificationScript(key);
  return [
    { ...signer, account: hashScript(verification) },
    { ...NO_WITNESS, verification },
  ];
}

/** The least network fee that the node takes. */
export async function askNetworkFee(
  { calls, signers, built }: Transaction,
  signings: Signing[],
  network: Network,
  conflicts: Hex[] = [],
): Promise<bigint> {
  const pairs = signers.map((signer, at): [ScopedSigner, Witness] => {
    const witness = signings[at]?.witness;
    return witness ? [signer, witness] : standIn(signer, at);
  });
  const validUntilBlock = await askBlockCount(network);
  const draft = encodeTransaction({
    ...(built ?? { nonce: 0n, systemFee: 0n, networkFee: 0n, validUntilBlock }),
    conflicts,
    script: buildScript(calls),
    signers: pairs.map(([signer]) => signer),
    witnesses: pairs.map(([, witness]) => witness),
  });
  return ask(network, 'calculatenetworkfee', [toBase64(draft)], (result, field) =>
    readFee(readObject(result, field).networkfee, 'networkfee'),
  );
}

/** All that a person chooses is what to add to the least network fee. Without that, nothing. */
export function feeOptions(fees: Fees, least: bigint | undefined, coin: Unit): FeeOptions {
  const most = totalOf(fees);
  if (least === undefined) return { presets: [], fields: [], most };
  const preset = (speed: Speed, priority: bigint): FeePreset => ({
    speed,
    values: { priority },
    cost: { ...coin, value: fees.systemFee + least + priority },
  });
  const value = fees.networkFee > least ? fees.networkFee - least : 0n;
  return {
    presets: [preset('normal', 0n), preset('fast', FAST_PRIORITY)],
    fields: [
      {
        name: 'priority',
        label: say('label.priorityFee'),
        unit: coin,
        value,
        floors: [],
        most: ONE_GAS,
      },
    ],
    most,
  };
}
