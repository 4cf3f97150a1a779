// Takes the ledger's open entries to their final states, as the outbox proves each one's end.
import { decodeSigned } from '../../chains/evm/index.ts';
import { inBackground, wordsOf } from '../../model/errors.ts';
import type { Network } from '../../model/network.ts';
import { say, type Text } from '../../model/words/say.ts';
import { adopt } from '../../pipeline/outbox/adopt.ts';
import type { Found } from '../../pipeline/outbox/follow.ts';
import { type Activity, findActivity, isMined, isUnsent } from '../../pipeline/outbox/store.ts';
import type { Duty } from '../../pipeline/outbox/tracker.ts';
import { encode } from '../../platform/codec.ts';
import { database } from '../../platform/storage/database.ts';
import { movedNothing, useOf } from './effect.ts';
import { missed, withLedgerLock } from './ledger.ts';
import { record } from './spare.ts';
import { type Entry, entriesIn, isSameMining } from './store.ts';
import type { Call } from './transfers.ts';

type Open = Entry & Required<Pick<Entry, 'open'>>;

const isSameCall = (a: Call, b: Call): boolean =>
  a.to === b.to && a.value === b.value && a.data === b.data;

async function openEntries(): Promise<Open[]> {
  return [...(await entriesIn('pending')), ...(await entriesIn('refused'))] as Entry[] as Open[];
}

function activityOf({ id, networkId, accountId, address, createdAt, open, state }: Open): Activity {
  const { hash, raw, nonce, summary } = open;
  const status = state === 'refused' ? state : 'pending';
  return { id, networkId, accountId, address, createdAt, hash, raw, nonce, summary, status };
}

function whileOpen(entry: Open, sent: Activity): Entry {
  if (sent.isUnexplained) return { ...entry, state: 'pending', problem: say('ledger.unexplained') };
  const objection = sent.problem && wordsOf(sent.problem);
  if (!isUnsent(sent)) return { ...entry, state: 'pending', problem: objection };
  const problem = sent.status === 'abandoned' ? say('ledger.givenUp') : objection;
  return entry.state === 'refused' ? entry : { ...entry, state: 'refused', problem };
}

/** A speed-up pays as well as the entry's own transaction, wherever it was signed. */
async function ended({ open, ...entry }: Open, sent: Activity, network: Network): Promise<Entry> {
  const failed = (problem: Text | undefined): Entry => ({ ...entry, state: 'failed', problem });
  if (sent.end === 'chain-restarted') return failed(say('ledger.chainRestarted'));
  const use = await useOf(sent, network);
  const others = use ? await (await database()).getAllFromIndex('ledger', 'hash', use.hash) : [];
  const isTaken = others.some((other) => use && isSameMining(other, { ...entry, ...use }));
  // 0.1.0 could sign a second payment into the bytes of the first.
  if (isTaken && isMined(sent)) return missed({ ...entry, hash: sent.hash });
  if (!use || isTaken || !isSameCall(decodeSigned(open), use.call))
    return failed(entry.state === 'refused' ? entry.problem : say('ledger.replaced'));

  const mined = { hash: use.hash, blockHash: use.blockHash };
  if (!use.succeeded) return { ...failed(say('ledger.reverted')), ...mined };
  if (await movedNothing(entry, use, network))
    return { ...failed(say('ledger.movedNothing')), ...mined };
  return { ...entry, ...mined, state: 'paid', problem: undefined };
}

async function settle(network: Network): Promise<Found> {
  const entries = (await openEntries()).filter(({ networkId }) => networkId === network.id);
  const followed: { entry: Open; sent: Activity }[] = [];
  let found: Found = 'resting';
  for (const entry of entries) {
    if (await adopt(activityOf(entry), network)) found = 'changed';
    const sent = await findActivity(entry.id);
    if (sent) followed.push({ entry, sent });
  }
  // One transaction pays one entry: its own if it has one, and else the last that was tried.
  followed.sort(
    (a, b) =>
      Number(isMined(b.sent)) - Number(isMined(a.sent)) || b.sent.createdAt - a.sent.createdAt,
  );

  const heldUp = new Set<string>();
  for (const { entry, sent } of followed) {
    const turn = `${entry.address} ${sent.nonce}`;
    if (heldUp.has(turn)) continue;
    const asking = sent.open
      ? Promise.resolve(whileOpen(entry, sent))
      : ended(entry, sent, network);
    inBackground(asking);
    const now = await asking.catch(() => undefined);
    if (!now) heldUp.add(turn);
    else if (encode([now.state, now.problem]) !== encode([entry.state, entry.problem])) {
      await withLedgerLock(() => record([now]));
      found = 'changed';
    }
  }
  return found === 'resting' && heldUp.size > 0 ? 'waiting' : found;
}

export const settlement: Duty = {
  networks: async () => (await openEntries()).map(({ networkId }) => networkId),
  work: settle,
};
