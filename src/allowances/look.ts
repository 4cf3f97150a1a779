// Finds who may take an account's tokens, and ends that.
import { accountTable } from '../accounts/store.ts';
import { historyRange } from '../activity/store.ts';
import type { Intent } from '../approvals/approval.ts';
import { listTokens } from '../assets/store.ts';
import { type AllowanceReader, type Permission, permissionKey } from '../chains/allowances.ts';
import type { BlockRange } from '../chains/assets.ts';
import { familyById } from '../chains/registry.ts';
import { max } from '../lib/amount.ts';
import { Code, CodedError } from '../lib/errors.ts';
import { exclusive } from '../lib/exclusive.ts';
import type { Network } from '../networks/network.ts';
import { getNetwork } from '../networks/store.ts';
import { database, save } from '../storage/database.ts';
import type { AllowanceLook, Revocation } from '../transport/calls/allowances.ts';
import { readLogs } from './logs.ts';
import { findSearch } from './store.ts';

/** The newest blocks are read again, in case the chain has replaced them. */
const UNSETTLED_BLOCKS = 12n;

function readerOn({ family, name }: Network): AllowanceReader {
  const { allowances } = familyById(family);
  if (!allowances) throw new CodedError(Code.unsupported, `Valise lists no allowances on ${name}.`);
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
  const head = await familyById(network.family).assets.history.head(network);
  // A chain that is shorter than what was searched is a local one that has been started again.
  const earlier =
    stored?.searched && stored.searched.to - head <= UNSETTLED_BLOCKS ? stored.searched : undefined;
  const range =
    earlier && direction === 'older'
      ? { from: 0n, to: earlier.from - 1n }
      : { from: earlier ? max(0n, earlier.to - UNSETTLED_BLOCKS) : 0n, to: head };
  const { found, reached, onlyListed, problem } = await readLogs(reader, owner, range);

  const candidates: Permission[] = [
    ...(stored ? [...stored.live, ...stored.unread] : []),
    ...sent.filter(({ status }) => status === 'confirmed').flatMap((one) => reader.inSigned(one)),
    ...found,
  ];
  const unique = [...new Map(candidates.map((one) => [permissionKey(one), one])).values()];
  const hasRead = reached <= range.to;
  await save('allowances', {
    ...{ networkId, address, problem },
    ...(await reader.read(unique, owner)),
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
    throw new CodedError(Code.unauthorized, 'This account has no key here, so it cannot revoke.');
  const live = (await findSearch(networkId, address))?.live;
  const allowance = live?.find((one) => permissionKey(one) === key);
  if (!allowance) throw new CodedError(Code.notFound, 'This allowance has ended already.');
  return {
    kind: 'transact',
    ...{ networkId, accountId, address },
    transactions: [readerOn(network).revocation(allowance)],
    delivery: { to: 'node' },
  };
}
