// Contracts that a review calls by name. docs/approvals.md gives the source of each address.
import type { Hex } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { asIs, type Row, withNames } from '../../model/review.ts';
import { chainIdOf } from './node.ts';

export const PERMIT2 = '0x000000000022D473030F116dDEE9F6B43aC78BA3';

/** MultiSend and MultiSendCallOnly of Safe 1.3.0 (twice), 1.4.1 and 1.5.0. */
export const MULTI_SENDS: Hex[] = [
  '0xA238CBeb142c10Ef7Ad8442C6D1f9E89e07e7761',
  '0x40A2aCCbd92BCA938b02010E17A5b8929b49130D',
  '0x998739BFdAAdde7C933B942a68053933098f9EDa',
  '0xA1dabEF33b3B82c7814B6D82A79e50F4AC44102B',
  '0x38869bf66a61cF6bDB996A6aE40D5853Fd43B526',
  '0x9641d764fc13c8B624c04430C7356C1C7C8102e2',
  '0x218543288004CD07832472D464648173c77D7eB7',
  '0xA83c336B20401Af773B6219BA5027174338D1836',
];

const UNIVERSAL = 'Uniswap Universal Router';

/** With no chain ids, its code decides its address, which is so the same on every chain. */
const NAMED: [name: string, address: string, ...chainIds: number[]][] = [
  ['Permit2', PERMIT2],
  ['Uniswap SwapRouter02', '0x68b3465833fb72A70ecDF485E0e4C7bD8665Fc45', 1, 10, 137, 42161],
  [UNIVERSAL, '0x3fC91A3afd70395Cd496C647d5a6CC9D4B2b7FAD', 1, 8453, 11155111],
  [UNIVERSAL, '0x66a9893cc07d91d95644aedd05d03f95e1dba8af', 1],
  [UNIVERSAL, '0x4C82D1fBFe28C977cBB58D8C7FF8FCF9F70a2cCA', 1],
  [UNIVERSAL, '0x851116d9223fabed8e56c0e6b8ad0c31d98b3507', 10],
  [UNIVERSAL, '0x1906c1d672b88cd1b9ac7593301ca990f94eae07', 56],
  [UNIVERSAL, '0x1095692a6237d83c6a72f3f5efedb9a670c49223', 137],
  [UNIVERSAL, '0x6ff5693b99212da76ad316178a184ab56d299b43', 8453],
  [UNIVERSAL, '0xfdf682f51fe81aa4898f0ae2163d8a55c127fbc7', 8453],
  [UNIVERSAL, '0xa51afafe0263b40edaef0df8781ea9aa03e381a3', 42161],
  [UNIVERSAL, '0x8B844f885672f333Bc0042cB669255f93a4C1E6b', 10, 56, 137, 42161],
  ['XSwap Router', '0xf9c5E4f6E627201aB2d6FB6391239738Cf4bDcf9', 50],
  ['XSwap SwapRouter02', '0x3b9edecc4286ba33ea6e27119c2a4db99829839d', 50],
];

export function withContractNames(rows: Row[], network: Network): Row[] {
  const chainId = Number(chainIdOf(network));
  const here = NAMED.filter(([, , ...ids]) => ids.length === 0 || ids.includes(chainId));
  const names = new Map(here.map(([name, address]) => [address.toLowerCase(), asIs(name)]));
  return withNames(rows, (address) => names.get(address.toLowerCase()));
}
