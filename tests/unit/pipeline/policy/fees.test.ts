// The table under "Fees" in docs/approvals.md, at each of its edges.
import { parseEther } from 'ethers';
import { expect, test } from 'vitest';
import { judge } from '../../../../src/pipeline/policy/judge.ts';

function levelOf(offered, usual, { family = 'evm', held, hasPresetFee } = {}) {
  const facts = [{ kind: 'fee', offered: parseEther(offered), usual: parseEther(usual) }];
  if (held) facts.push({ kind: 'funds', held: parseEther(held), needed: 0n });
  const network = { family, coin: { symbol: 'ETH', decimals: 18 } };
  return `${judge({ facts }, { network, hasPresetFee }).warnings.map(({ level }) => level)}`;
}

test.each([
  ['0.1', '0.01', {}, ''],
  ['0.1001', '0.01', {}, 'danger'],
  ['0.0101', '0.0001', {}, 'notice'],
  ['0.0102', '0.0001', {}, 'danger'],
  ['1.01', '0.01', { family: 'dogecoin' }, 'notice'],
  ['1.02', '0.01', { family: 'dogecoin' }, 'danger'],
  ['0.0051', '0.0001', { held: '0.05' }, 'notice'],
  ['0.0052', '0.0001', { held: '0.05' }, 'danger'],
  ['1.5', '0.5', {}, ''],
  ['1.51', '0.5', {}, 'danger'],
  ['10', '5', {}, ''],
  ['10.1', '5', {}, 'danger'],
  ['0.01', '0', {}, ''],
  ['0.02', '0', {}, 'danger'],
  ['10', '0.01', { hasPresetFee: true }, ''],
])('a fee of %s where %s is usual, with %j, raises "%s"', (offered, usual, more, level) => {
  expect(levelOf(offered, usual, more)).toBe(level);
});
