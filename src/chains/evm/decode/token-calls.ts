// The calls of ERC-20, 721 and 1155, of wrapped coins and of Permit2.
import type { Hex } from '../../../model/fields.ts';
import type { Grant } from '../grants.ts';
import { isUnlimited } from '../spends.ts';
import type { Action, Move, Reading } from './action.ts';
import { selectorOf, type Words } from './words.ts';

const transfer = (from: Hex | undefined, recipient: Hex, ...moves: Move[]): Action => ({
  kind: 'transfer',
  ...{ from, recipient, moves },
});

const nft = ({ to, args }: Reading): Action =>
  transfer(args.address(0), args.address(1), {
    ...{ token: to, amount: 1n },
    item: { id: args.uint(2), standard: 'ERC-721' },
  });

export function allowance(token: Hex, spender: Hex, amount: bigint, more?: Partial<Grant>): Grant {
  const bits = more?.via ? 160 : 256;
  return {
    kind: 'amount',
    token,
    spender,
    amount,
    isUnlimited: isUnlimited(amount, bits),
    ...more,
  };
}

function changeAllowance({ to, args }: Reading, by?: Grant['by']): Action {
  const grants = [allowance(to, args.address(0), args.uint(1), { by })];
  return { kind: 'grant', grants, amountAt: by === 'less' ? undefined : 1 };
}

/** Permit2's `PermitDetails`: a token, an amount, an expiration and a nonce. */
export const detailsGrant = (via: Hex, details: Words, spender: Hex): Grant =>
  allowance(details.address(0), spender, details.uint(1), { via, expiration: details.uint(2) });

/** Permit2's `PermitBatch`. */
export const batchGrants = (via: Hex, batch: Words): Grant[] =>
  batch.list(0, (all, index) => detailsGrant(via, all.skip(4 * index), batch.address(1)));

export function readToken(reading: Reading): Action | undefined {
  const { to: token, value, args, isCollection } = reading;
  const multi = (id: bigint, amount: bigint): Move => ({
    ...{ token, amount },
    item: { id, standard: 'ERC-1155' },
  });
  const nftGrant = (more: Pick<Grant, 'kind' | 'amount' | 'tokenId'>): Action => ({
    kind: 'grant',
    grants: [{ token, spender: args.address(0), isUnlimited: false, ...more }],
  });
  switch (selectorOf(reading.data)) {
    case '0xa9059cbb': // transfer
      return transfer(undefined, args.address(0), { token, amount: args.uint(1) });
    case '0x23b872dd': // transferFrom
      if (isCollection) return nft(reading);
      return transfer(args.address(0), args.address(1), { token, amount: args.uint(2) });
    case '0x42842e0e': // ERC-721's safeTransferFrom, without and with data
    case '0xb88d4fde':
      return nft(reading);
    case '0xf242432a': // ERC-1155's safeTransferFrom
      return transfer(args.address(0), args.address(1), multi(args.uint(2), args.uint(3)));
    case '0x2eb2c2d6': {
      // safeBatchTransferFrom
      const amounts = args.follow(3).skip(1);
      const moves = args.list(2, (ids, index) => multi(ids.uint(index), amounts.uint(index)));
      return transfer(args.address(0), args.address(1), ...moves);
    }
    case '0x095ea7b3': {
      // approve
      if (!isCollection) return changeAllowance(reading);
      const amount = BigInt(BigInt(args.address(0)) > 0n);
      return nftGrant({ kind: 'item', tokenId: args.uint(1), amount });
    }
    case '0x39509351': // increaseAllowance, increaseApproval
    case '0xd73dd623':
      return changeAllowance(reading, 'more');
    case '0xa457c2d7': // decreaseAllowance
      return changeAllowance(reading, 'less');
    case '0xa22cb465': // setApprovalForAll
      return nftGrant({ kind: 'operator', amount: BigInt(args.uint(1) > 0n) });
    case '0xd505accf': {
      // EIP-2612's permit
      const grants = [allowance(token, args.address(1), args.uint(2))];
      return { kind: 'grant', grants, owner: args.address(0) };
    }
    case '0xd0e30db0': // deposit
      return value > 0n ? { kind: 'wrap', amount: value } : undefined;
    case '0x2e1a7d4d': // withdraw
      return { kind: 'unwrap', amount: args.uint(0) };
    default:
      return undefined;
  }
}

export function readPermit2({ to: via, data, args }: Reading): Action | undefined {
  switch (selectorOf(data)) {
    case '0x87517c45': {
      // approve
      const terms = { via, expiration: args.uint(3) };
      const grants = [allowance(args.address(0), args.address(1), args.uint(2), terms)];
      return { kind: 'grant', grants, amountAt: 2 };
    }
    case '0x36c78516': // transferFrom
      return transfer(args.address(0), args.address(1), {
        token: args.address(3),
        amount: args.uint(2),
      });
    case '0xcc53287f': {
      // lockdown
      const grants = args.list(0, (pairs, index) =>
        allowance(pairs.address(2 * index), pairs.address(2 * index + 1), 0n, { via }),
      );
      return { kind: 'grant', grants };
    }
    case '0x2b67b570': {
      // permit, of one token
      const grants = [detailsGrant(via, args.skip(1), args.address(5))];
      return { kind: 'grant', grants, owner: args.address(0) };
    }
    case '0x2a2d80d1': // permit, of several
      return { kind: 'grant', grants: batchGrants(via, args.follow(1)), owner: args.address(0) };
    default:
      return undefined;
  }
}
