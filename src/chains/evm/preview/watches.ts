// What is read before and after a trial. Logs and access lists only say what to read: any contract
// can log any transfer, but it can lie only about its own balances.
import type { Hex } from '../../../model/fields.ts';
import { type Permission, permissionKey } from '../../shared/allowances.ts';
import type { Move } from '../decode/action.ts';
import type { Log } from '../log.ts';
import type { ContractCall } from '../multicall.ts';
import { grantFrom, permissionCall, permissionIn } from '../permissions.ts';
import { callData, SELECTOR } from '../tokens.ts';
import { movesIn } from '../transfers.ts';
import type { Effects } from './findings.ts';

/** `owner` is a recipient, whose balance is read in place of the account's. */
type Holding = Omit<Move, 'amount'> & { owner?: Hex };

/** `isGuess`: it may be no token at all, so its silence is no gap. */
export type Watch = (Holding | { permission: Permission }) & { isGuess?: boolean };

/** One word for each watch, or nothing where the read failed. */
export interface Readings {
  coin: bigint;
  words: (bigint | undefined)[];
}

export function watchKey(watch: Watch): string {
  if ('permission' in watch) return permissionKey(watch.permission);
  return [watch.token, watch.item?.standard, watch.item?.id, watch.owner].join(' ');
}

export function readOf(watch: Watch, owner: string): ContractCall {
  if ('permission' in watch) return permissionCall(watch.permission, owner);
  const { token: to, item } = watch;
  if (!item) return { to, data: callData(SELECTOR.balanceOf, watch.owner ?? owner) };
  if (item.standard === 'ERC-721') return { to, data: callData(SELECTOR.ownerOf, item.id) };
  return { to, data: callData(SELECTOR.balanceOfItem, owner, item.id) };
}

/** An ERC-721's count shows the items that move with no id known. */
export function holdingWatches(token: Hex, standard: string, id?: bigint): Watch[] {
  if (id === undefined) return [{ token }];
  if (standard === 'ERC-1155') return [{ token, item: { id, standard } }];
  return [{ token, item: { id, standard: 'ERC-721' } }, { token }];
}

/** Wrapped coins log a deposit or a withdrawal, not a transfer: any mention of the owner counts. */
export function watchesIn(log: Log, owner: string): Watch[] {
  const permission = permissionIn(log, owner);
  if (permission) return [{ permission }];
  const moved = movesIn(log, owner).flatMap(({ standard, tokenId }) =>
    holdingWatches(log.address, standard, tokenId),
  );
  const isMentioned = log.topics.some((topic) => BigInt(topic) === BigInt(owner));
  return moved.length === 0 && isMentioned ? [{ token: log.address, isGuess: true }] : moved;
}

export function compare(
  watches: Watch[],
  [first, last]: [Readings, Readings],
  owner: string,
): Omit<Effects, 'sight' | 'failure'> {
  const effects: ReturnType<typeof compare> = {
    ...{ coin: last.coin - first.coin, held: first.coin, moves: [], grants: [], deliveries: [] },
    hasGaps: false,
  };
  for (const [at, watch] of watches.entries()) {
    const isOfItem =
      'permission' in watch ? watch.permission.kind === 'item' : watch.item?.standard === 'ERC-721';
    // ERC-721 refuses any question about an item that does not exist.
    const [was, is] = [first, last].map(({ words }) => words[at] ?? (isOfItem ? 0n : undefined));
    if (was === undefined || is === undefined) {
      effects.hasGaps ||= !watch.isGuess || was !== is;
    } else if ('permission' in watch) {
      const [before, grant] = [grantFrom(watch.permission, was), grantFrom(watch.permission, is)];
      if (before.amount !== grant.amount) effects.grants.push({ grant, before });
    } else if (watch.owner) {
      effects.deliveries?.push({ token: watch.token, owner: watch.owner, amount: is - was });
    } else {
      const held = (word: bigint): bigint => (isOfItem ? BigInt(word === BigInt(owner)) : word);
      const amount = held(is) - held(was);
      if (amount !== 0n)
        effects.moves.push({ token: watch.token, item: watch.item, amount, held: held(was) });
    }
  }
  return effects;
}
