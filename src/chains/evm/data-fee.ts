// What a rollup charges beside gas, for putting a transaction on its parent chain.
import { concatHex, encodeAbiParameters } from 'viem';
import { sum } from '../../model/amount.ts';
import type { Hex } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { NodeError } from '../../platform/node/json-rpc.ts';
import { askQuantity, keepRefusal } from './node.ts';
import { type Plan, serializeUnsigned } from './plan.ts';

const OP_ORACLE = '0x420000000000000000000000000000000000000F';
/** Scroll's and Morph's. They are given the signed bytes, where the OP stack's adds a signature. */
const OTHER_ORACLES: Hex[] = [
  '0x5300000000000000000000000000000000000002',
  '0x530000000000000000000000000000000000000F',
];
const ANY_SIGNATURE: Hex = `0x${'ff'.repeat(68)}`;
const GET_L1_FEE = '0x49948e0e';
const GET_OPERATOR_FEE = '0x275aedd2';

export async function dataFee(plan: Plan, network: Network, isSweep: boolean): Promise<bigint> {
  const isRollup = network.traits?.includes('l1-data-fee');
  // A network that the person added has no traits, so a sweep looks for the oracles on any.
  if (!isRollup && !isSweep) return 0n;
  const ask = (to: Hex, ...data: Hex[]): Promise<bigint | NodeError> =>
    askQuantity(network, 'eth_call', [{ to, data: concatHex(data) }, 'latest']).catch(keepRefusal);
  const feeFor = (oracle: Hex, bytes: Hex): ReturnType<typeof ask> =>
    ask(oracle, GET_L1_FEE, encodeAbiParameters([{ type: 'bytes' }], [bytes]));

  const unsigned = serializeUnsigned(plan, plan.nonce ?? 0n);
  const fees = await Promise.all([
    feeFor(OP_ORACLE, unsigned),
    // Only chains that have had the Isthmus upgrade answer this.
    ask(OP_ORACLE, GET_OPERATOR_FEE, encodeAbiParameters([{ type: 'uint256' }], [plan.gas])),
    ...(isRollup
      ? []
      : OTHER_ORACLES.map((to) => feeFor(to, concatHex([unsigned, ANY_SIGNATURE])))),
  ]);
  if (isRollup && fees[0] instanceof NodeError) throw fees[0];
  return sum(fees.filter((fee) => typeof fee === 'bigint'));
}
