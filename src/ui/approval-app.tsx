import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { type Approval, IN_PAGE } from '../pipeline/approvals/approval.ts';
import { type Failure, listFailures } from '../pipeline/approvals/failures.ts';
import { database } from '../platform/storage/database.ts';
import { useHasPainted, useStored } from './hooks.ts';
import { ApprovalScreen } from './screens/approval/approval.tsx';
import { EarlierFailures, NothingWaiting } from './screens/approval/failures.tsx';
import { nameOf } from './screens/approval/heading.tsx';
import { RejectWhileLocked } from './screens/approval/reject-locked.tsx';
import { Gate } from './screens/gate.tsx';
import { readWallet } from './wallet-state.ts';
import { t } from './words.ts';
import { tell } from './worker.ts';

/** Only the first is read whole: a request may be megabytes long. */
async function readQueue(): Promise<{ first?: Approval; ids: string[]; failures: Failure[] }> {
  const inOrder = (await database()).transaction('approvals').store.index('order');
  const inWindow = IDBKeyRange.lowerBound(IN_PAGE, true);
  const [[first], ids] = await Promise.all([
    inOrder.getAll(inWindow, 1),
    inOrder.getAllKeys(inWindow),
  ]);
  // In this order: an approval is removed only after its failure has been kept.
  return { first, ids, failures: await listFailures() };
}

export function ApprovalApp(): VNode {
  const wallet = useStored(readWallet);
  const queue = useStored(readQueue);
  const { first, ids = [], failures = [] } = queue.value ?? {};

  const hasPainted = useHasPainted();
  // A page may also have gone while a signer was at work.
  useEffect(() => {
    if (hasPainted) tell('reconcileApprovals');
  }, [hasPainted, first?.id, first?.setback?.message]);

  const asker = first && nameOf(first.asker);
  return (
    <Gate
      wallet={wallet}
      unlockReason={asker && t('ui.askerWaits', { asker })}
      whenLocked={first && <RejectWhileLocked id={first.id} />}
    >
      {(open) => {
        if (first)
          return (
            <ApprovalScreen key={first.id} approval={first} queueIds={ids} wallet={open}>
              <EarlierFailures failures={failures.filter(({ id }) => id !== first.id)} />
            </ApprovalScreen>
          );
        return queue.value || queue.error ? (
          <NothingWaiting failures={failures} error={queue.error} />
        ) : null;
      }}
    </Gate>
  );
}
