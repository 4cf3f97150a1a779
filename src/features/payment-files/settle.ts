// Takes the ledger's open entries to their final states. An entry fails only on proof: a final
// block holds another transaction with its nonce, or holds its own and that paid nothing.

import { askQuantity } from '../../chains/evm/node.ts';
import { decodeSigned } from '../../chains/evm/plan.ts';
import { SELECTOR } from '../../chains/evm/tokens.ts';
import type { Holder } from '../../chains/shared/family.ts';
import { toQuantity } from '../../model/fields.ts';
import { withRecordLock } from '../../pipeline/outbox/send.ts';
import { type Activity, findActivity, replacementsOf } from '../../pipeline/outbox/store.ts';
import { save } from '../../platform/storage/database.ts';
import { findNetwork } from '../../state/networks.ts';
import {
  FINAL_DEPTH,
  finalizedBlock,
  findUseOf,
  headOf,
  nonceCount,
  type Receipt,
  receiptOf,
} from './finality.ts';
import { withLedgerLock } from './ledger.ts';
import { record } from './spare.ts';
import { type Entry, entriesIn } from './store.ts';
import type { Call } from './transfers.ts';

type Open = Entry & Required<Pick<Entry, 'open'>>;
type Use = Receipt & { call: Call };

const UNKNOWN_USE =
  'Its nonce is used, and the node cannot say by what. An archive node can: choose one in Settings.';

const change = (entries: Entry[]): Promise<void> => withLedgerLock(() => record(entries));

const isSameCall = (a: Call, b: Call): boolean =>
  a.to === b.to && a.value === b.value && a.data === b.data;

function activityOf({ id, networkId, accountId, address, createdAt, open }: Open): Activity {
  const { hasFinalized: _, ...signed } = open;
  return { id, networkId, accountId, address, createdAt, ...signed, status: 'pending' };
}

/** Its nonce is unused: the tracker must have it, also after a reorg, a restore or cleared history. */
async function keepFollowed(entry: Open): Promise<void> {
  const own = await findActivity(entry.id);
  if (own?.status === 'refused')
    return change([{ ...entry, state: 'refused', problem: own.problem?.message }]);
  if (own?.status === 'pending') {
    const problem = own.problem?.message;
    return problem === entry.problem ? undefined : change([{ ...entry, problem }]);
  }
  const latest = (own && (await replacementsOf(own)).at(-1)) ?? activityOf(entry);
  if (latest.status === 'pending' && latest.id !== entry.id) return;
  const again: Activity = { ...latest, status: 'pending', block: undefined, fee: undefined };
  await withRecordLock(again.id, () => save('activity', again));
}

async function findUse(rivals: [Open, ...Open[]], holder: Holder): Promise<Use | undefined> {
  async function* candidates(): AsyncGenerator<{ hash: string; call: Call } | undefined> {
    for (const { open } of rivals) yield { hash: open.hash, call: decodeSigned(open) };
    for (const sent of await replacementsOf(activityOf(rivals[0])))
      yield { hash: sent.hash, call: decodeSigned(sent) };
    yield findUseOf(rivals[0].open.nonce, holder);
  }
  for await (const candidate of candidates()) {
    const receipt = candidate && (await receiptOf(candidate.hash, holder.network));
    if (receipt) return { ...receipt, call: candidate.call };
  }
  return undefined;
}

/** A token may answer false and not revert. It then logs nothing, but so do a few that did pay. */
async function movedNothing({ payments }: Entry, use: Use, { network }: Holder): Promise<boolean> {
  const [payment] = payments;
  if (!payment || use.hasLogs || use.call.data === '0x') return false;
  // The registry logs every payment.
  if (use.call.to?.toLowerCase() !== payment.contract) return true;
  const data = SELECTOR.balanceOf + payment.creditor.slice(2).padStart(64, '0');
  const heldAt = (block: bigint): Promise<bigint> =>
    askQuantity(network, 'eth_call', [{ to: payment.contract, data }, toQuantity(block)]);
  return (await heldAt(use.block)) === (await heldAt(use.block - 1n));
}

/** Entries share a nonce when all but the last were refused. One transaction pays one of them. */
async function outcomes(rivals: Open[], use: Use, holder: Holder): Promise<Entry[]> {
  const winner = rivals.findLast(({ open }) => isSameCall(decodeSigned(open), use.call));
  let failure = use.succeeded ? undefined : 'It was mined, and reverted.';
  if (winner && !failure && (await movedNothing(winner, use, holder)))
    failure = 'It was mined, but moved nothing.';
  return rivals.map(({ open: _, ...entry }) => {
    if (entry.id === winner?.id)
      return { ...entry, state: failure ? 'failed' : 'paid', hash: use.hash, problem: failure };
    const problem =
      entry.state === 'refused'
        ? entry.problem
        : 'It was cancelled, or another transaction took its place.';
    return { ...entry, state: 'failed', problem };
  });
}

/** Tells whether time alone will settle any of what is left. */
async function settleAccount(entries: Open[]): Promise<boolean> {
  const { networkId = '', address = '' } = entries[0] ?? {};
  const network = await findNetwork(networkId);
  if (!network) return false;
  const holder = { network, address };
  // The final block comes first: a receipt that is read after it, and lies within it, stands.
  const finalized = await finalizedBlock(network);
  const byDepth = finalized === undefined && !entries.some(({ open }) => open.hasFinalized);
  const final = byDepth ? (await headOf(network)) - FINAL_DEPTH : (finalized ?? -1n);
  const used = await nonceCount(holder, 'latest');

  entries.sort((a, b) => Number(a.open.nonce - b.open.nonce) || a.createdAt - b.createdAt);
  let isWaiting = false;
  for (const [nonce, rivals] of Map.groupBy(entries, ({ open }) => open.nonce)) {
    const pending = rivals.filter(({ state }) => state === 'pending');
    if (nonce >= used) {
      for (const entry of pending) await keepFollowed(entry);
      isWaiting ||= pending.length > 0;
    } else if (!isWaiting) {
      const use = await findUse(rivals as [Open], holder);
      if (!use) {
        const news = rivals.filter(({ problem }) => problem !== UNKNOWN_USE);
        await change(news.map((entry) => ({ ...entry, state: 'pending', problem: UNKNOWN_USE })));
      } else if (use.block <= final) await change(await outcomes(rivals, use, holder));
      // No later nonce is final either, so none is asked about.
      else isWaiting = true;
    }
  }
  return isWaiting;
}

/** Tells whether to look again soon. */
export async function settleLedger(): Promise<boolean> {
  const entries = [...(await entriesIn('pending')), ...(await entriesIn('refused'))] as Entry[];
  const byAccount = Map.groupBy(
    entries as Open[],
    (entry) => `${entry.networkId} ${entry.address}`,
  );
  // A dead node holds up only its own entries, and a refused one alone is no reason to stay awake.
  const waits = [...byAccount.values()].map((own) =>
    settleAccount(own).catch(() => own.some(({ state }) => state === 'pending')),
  );
  return (await Promise.all(waits)).includes(true);
}
