// How a permission is logged, asked for and ended, in each contract that keeps one.
import type { Hex } from '../../model/fields.ts';
import type { Permission } from '../shared/allowances.ts';
import { toAddress, wordsOf } from './decode/words.ts';
import type { Grant } from './grants.ts';
import type { Log } from './log.ts';
import type { ContractCall } from './multicall.ts';
import { isUnlimited } from './spends.ts';
import { callData } from './tokens.ts';

/** Each has the owner as its first indexed argument. */
export const APPROVAL_EVENTS = {
  approval: '0x8c5be1e5ebec7d5bd14f71427d1e84f3dd0314c0f7b2291e5b200ac8c7c3b925',
  approvalForAll: '0x17307eab39ab6107e8899845ad3d59bd9653f200f220920489ca2b5937696c31',
  permit2Approval: '0xda9fa7c1b00402c17d0161b249b1ab8bbec047c5a52207b9c112deffd817036b',
  permit2Permit: '0xc6a377bfc4eb120024a8ac08eef205be16b817020812c73223e81d1bdb9708ec',
};

export function permissionIn({ address, topics }: Log, owner: string): Permission | undefined {
  const [event, ...indexed] = topics;
  const [holder, second, third] = indexed.map(BigInt);
  if (holder !== BigInt(owner) || second === undefined) return undefined;
  const own = { token: address, spender: toAddress(second) };
  if (event === APPROVAL_EVENTS.approvalForAll) return { ...own, kind: 'operator' };
  if (event === APPROVAL_EVENTS.approval) {
    if (third === undefined) return { ...own, kind: 'amount' };
    return second === 0n ? undefined : { ...own, kind: 'item', tokenId: third };
  }
  const isPermit2 =
    event === APPROVAL_EVENTS.permit2Approval || event === APPROVAL_EVENTS.permit2Permit;
  if (!isPermit2 || third === undefined) return undefined;
  return { kind: 'amount', token: toAddress(second), spender: toAddress(third), via: address };
}

export function permissionOf({ kind, token, spender, tokenId, via }: Grant): Permission[] {
  return token && BigInt(spender) > 0n ? [{ kind, token, spender, tokenId, via }] : [];
}

/** `allowance`, `isApprovedForAll` or `getApproved`. */
export function permissionCall(permission: Permission, owner: string): ContractCall {
  const { kind, token, spender, tokenId = 0n, via } = permission;
  if (via) return { to: via as Hex, data: callData('0x927da105', owner, token, spender) };
  const data =
    kind === 'item'
      ? callData('0x081812fc', tokenId)
      : callData(kind === 'operator' ? '0xe985e9c5' : '0xdd62ed3e', owner, spender);
  return { to: token as Hex, data };
}

/** From the first word of the answer to `permissionCall`. */
export function grantFrom(permission: Permission, word: bigint): Grant {
  const { kind, spender, via } = permission;
  const isHeld = kind === 'item' ? word === BigInt(spender) : word > 0n;
  const amount = kind === 'amount' ? word : BigInt(isHeld);
  return { ...permission, amount, isUnlimited: isUnlimited(amount, via ? 160 : 256) } as Grant;
}

/** From the whole answer, in which Permit2 follows the amount with its expiration. */
export function grantIn(permission: Permission, answer: Hex): Grant | undefined {
  if (answer.length < (permission.via ? 130 : 66)) return undefined;
  const words = wordsOf(answer.slice(2));
  const grant = grantFrom(permission, words.uint(0));
  return permission.via ? { ...grant, expiration: words.uint(1) } : grant;
}

/** `approve` or `setApprovalForAll`, of nothing. */
export function revocationCall(permission: Permission): ContractCall {
  const { kind, token, spender, tokenId = 0n, via } = permission;
  if (via) return { to: via as Hex, data: callData('0x87517c45', token, spender, 0n, 0n) };
  const data =
    kind === 'item'
      ? callData('0x095ea7b3', 0n, tokenId)
      : callData(kind === 'operator' ? '0xa22cb465' : '0x095ea7b3', spender, 0n);
  return { to: token as Hex, data };
}
