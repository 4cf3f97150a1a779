import { AbiCoder, Interface } from 'ethers';
import { expect, test } from 'vitest';
import { failureReason } from '../../../../src/chains/evm/preview/revert.ts';
import { ALICE } from '../../../support/nodes/anvil.ts';
import { inEnglish } from '../../../support/unit/reviews.ts';

const errors = new Interface(['error ERC20InsufficientBalance(address, uint256, uint256)']);
const short = errors.encodeErrorResult('ERC20InsufficientBalance', [ALICE, 1, 2]);
const words = AbiCoder.defaultAbiCoder().encode(['uint256', 'uint256'], [1, 2]);

test.each([
  [`execution reverted: custom error ${short.slice(0, 10)}: ${short.slice(10)}`, /balance|holds/],
  [`reverted ${errors.encodeErrorResult('Error', ['sold out'])}`, /^sold out$/],
  [`the call failed: ${words}`, /^the call failed$/],
])('a reason that is only in the message is given in words', (message, said) => {
  expect(inEnglish(failureReason({ message }))).toMatch(said);
});
