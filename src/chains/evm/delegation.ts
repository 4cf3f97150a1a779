// EIP-7702. The one authorization that Valise signs is to the zero address, which clears the code.
import { zeroAddress } from 'viem';
import { hashAuthorization } from 'viem/utils';
import { Code, CodedError } from '../../model/errors.ts';
import type { Hex } from '../../model/fields.ts';
import { say } from '../../model/words/say.ts';
import type { Holder, Sender, SignedTransaction } from '../shared/family.ts';
import { readAddress } from './address.ts';
import { askBytes } from './node.ts';

/** No dialect reads one of these from a request. */
export interface Undelegation {
  kind: 'undelegation';
  chainId: bigint;
  /** The transaction's. */
  nonce: bigint;
}

export const AUTHORIZATION_GAS = 25_000n;

export const delegateIn = (code: Hex): Hex | undefined =>
  /^0xef0100[0-9a-f]{40}$/.test(code) ? readAddress(`0x${code.slice(8)}`, 'code') : undefined;

export async function delegateOf({ network, address }: Holder): Promise<Hex | undefined> {
  return delegateIn(await askBytes(network, 'eth_getCode', [address, 'latest']));
}

/** The sender's nonce has risen by the time that this is read. With a wrong one it is skipped unseen. */
export function authorizationOf({ chainId, nonce }: Omit<Undelegation, 'kind'>): {
  address: Hex;
  chainId: number;
  nonce: number;
} {
  return { address: zeroAddress, chainId: Number(chainId), nonce: Number(nonce + 1n) };
}

export const hashUndelegation = (wanted: Undelegation): Hex =>
  hashAuthorization(authorizationOf(wanted));

export const isUndelegation = ({ raw }: SignedTransaction): boolean => raw.startsWith('0x04');

/** It uses two nonces, or one if it is cancelled, so nothing can be numbered to follow it. */
export function assertNoneUndelegates({ pending }: Sender, nonce: bigint | undefined): void {
  if (pending.some((sent) => isUndelegation(sent) && sent.nonce !== nonce))
    throw new CodedError(Code.unavailable, say('error.undelegating'));
}
