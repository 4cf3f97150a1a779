// Finds who may take an account's tokens, and ends that.

import { familyById } from '../../chains/registry.ts';
import {
  type AllowanceReader,
  type Permission,
  permissionKey,
} from '../../chains/shared/allowances.ts';
import { assertReached, type BlockRange, UNSETTLED_BLOCKS } from '../../chains/shared/assets.ts';
import { max } from '../../model/amount.ts';
import { Code, CodedError, reasonOf } from '../../model/errors.ts';
import type { Network } from '../../model/network.ts';
import type { Intent } from '../../pipeline/approvals/approval.ts';
import { historyRange } from '../../pipeline/outbox/store.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { isUnasked } from '../../platform/node/unasked.ts';
import { database, save } from '../../platform/storage/database.ts';
import { accountTable } from '../../state/accounts/store.ts';
import { getNetwork } from '../../state/networks.ts';
import { listTokens } from '../../state/tokens.ts';
import { say } from '../words.ts';
import { readLogs } from './logs.ts';
import { findSearch } from './store.ts';

export interface AllowanceLook {
  networkId: string;
  address: string;
  direction: 'newer' | 'older';
}

export interface Revocation {
  accountId: string;
  networkId: string;
  /** From `permissionKey`. */
  key: string;
}

function readerOn({ family, name }: Network): AllowanceReader {
  const { allowances } = familyById(family);
  if (!allowances)
    throw new CodedError(Code.unsupported, say('allowances.unsupported', { network: name }));
  return allowances;
}

/** What is reported as searched is one unbroken range. One that falls short of the last starts afresh. */
function joined(read: BlockRange, earlier: BlockRange | undefined): BlockRange | undefined {
  if (read.from > read.to) return earlier;
  if (!earlier || read.from > earlier.to + 1n) return read;
  return read.from < earlier.from
    ? { from: read.from, to: max(read.to, earlier.to) }
    : { from: earlier.from, to: read.to };
}

async function look({ networkId, address, direction }: AllowanceLook): Promise<void> {
  const [network, tokens, stored, sent] = await Promise.all([
    getNetwork(networkId),
    listTokens(networkId),
    findSearch(networkId, address),
    database().then((db) =>
      db.getAllFromIndex('activity', 'history', historyRange(networkId, address)),
    ),
  ]);
  const reader = readerOn(network);
  const owner = { network, address, tokens };
  const { history } = familyById(network.family).assets;
  const head = await history.head(network);
  // A chain that is shorter than what was searched is a local one that has been started again.
  const earlier =
    stored?.searched && stored.searched.to - head <= UNSETTLED_BLOCKS ? stored.searched : undefined;
  const range =
    earlier && direction === 'older'
      ? { from: 0n, to: earlier.from - 1n }
      : { from: earlier ? max(0n, earlier.to - UNSETTLED_BLOCKS) : 0n, to: head };
  const pages = await readLogs(reader, owner, range);
  if (pages.reached <= range.to) {
    await assertReached(history, range.to, network).catch((error: unknown) =>
      Object.assign(pages, { reached: range.to + 1n, problem: reasonOf(error) }),
    );
  }
  const { found, reached, onlyListed, problem } = pages;

  const candidates: Permission[] = [
    ...(stored ? [...stored.live, ...stored.unread] : []),
    ...sent.filter(({ status }) => status === 'confirmed').flatMap((one) => reader.inSigned(one)),
    ...found,
  ];
  const unique = [...new Map(candidates.map((one) => [permissionKey(one), one])).values()];
  const hasRead = reached <= range.to;
  // What the logs gave is kept even so, to be read at the next look.
  const inForce = await reader.read(unique, owner).catch((error: unknown) => {
    if (!isUnasked(error)) throw error;
    return { live: [], unread: unique, problem: reasonOf(error) };
  });
  await save('allowances', {
    ...{ networkId, address, problem },
    ...inForce,
    searched: joined({ from: reached, to: range.to }, earlier),
    onlyListed: (hasRead && onlyListed) || (earlier && stored?.onlyListed),
  });
}

export function lookForAllowances(input: AllowanceLook): Promise<void> {
  return exclusive(`allowances:${input.networkId}:${input.address}`, () => look(input));
}

/** It goes through the same review as any other transaction. */
export async function revocationIntent({ accountId, networkId, key }: Revocation): Promise<Intent> {
  const [account, network] = await Promise.all([
    accountTable.get(accountId),
    getNetwork(networkId),
  ]);
  const address = account?.addresses[network.family];
  if (!address || account.isWatchOnly)
    throw new CodedError(Code.unauthorized, say('allowances.noKey'));
  const live = (await findSearch(networkId, address))?.live;
  const allowance = live?.find((one) => permissionKey(one) === key);
  if (!allowance) throw new CodedError(Code.notFound, say('allowances.ended'));
  return {
    kind: 'transact',
    ...{ networkId, accountId, address },
    transactions: [readerOn(network).revocation(allowance)],
    delivery: { to: 'node' },
  };
}
