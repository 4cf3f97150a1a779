import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { type Approval, IN_PAGE } from '../pipeline/approvals/approval.ts';
import { database } from '../platform/storage/database.ts';
import { CardPage } from './components/card-page.tsx';
import { ErrorMessage } from './components/messages.tsx';
import { useHasPainted, useStored } from './hooks.ts';
import { ApprovalScreen } from './screens/approval/approval.tsx';
import { nameOf } from './screens/approval/heading.tsx';
import { Gate } from './screens/gate.tsx';
import { readWallet } from './wallet-state.ts';
import { t } from './words.ts';
import { tell } from './worker.ts';

/** Only the first is read whole: a request may be megabytes long. */
async function readQueue(): Promise<{ first?: Approval; ids: string[] }> {
  const inOrder = (await database()).transaction('approvals').store.index('order');
  const inWindow = IDBKeyRange.lowerBound(IN_PAGE, true);
  const [[first], ids] = await Promise.all([
    inOrder.getAll(inWindow, 1),
    inOrder.getAllKeys(inWindow),
  ]);
  return { first, ids };
}

/** The worker closes the window when the queue is empty, unless there is a failure to tell of. */
function NothingWaiting({ failure }: { failure: string | undefined }): VNode {
  return (
    <CardPage title={failure ? t('ui.requestFailed') : t('ui.noRequests')}>
      <ErrorMessage text={failure} />
      {failure && <p class="muted">{t('ui.nothingWasSigned')}</p>}
      <button type="button" data-testid="close" onClick={() => close()}>
        {t('ui.close')}
      </button>
    </CardPage>
  );
}

export function ApprovalApp(): VNode {
  const wallet = useStored(readWallet);
  const queue = useStored(readQueue);
  const [failure, setFailure] = useState<string>();
  const { first, ids = [] } = queue.value ?? {};
  useLayoutEffect(() => {
    if (first) setFailure(undefined);
  }, [first?.id]);

  const hasPainted = useHasPainted();
  useEffect(() => {
    if (hasPainted) tell('reconcileApprovals');
  }, [hasPainted, first?.id]);

  const asker = first && nameOf(first.asker);
  return (
    <Gate wallet={wallet} unlockReason={asker && t('ui.askerWaits', { asker })}>
      {(open) => {
        if (first)
          return (
            <ApprovalScreen
              key={first.id}
              approval={first}
              queueIds={ids}
              wallet={open}
              onFailure={({ message }) => setFailure(message)}
            />
          );
        return queue.value || queue.error ? (
          <NothingWaiting failure={failure ?? queue.error} />
        ) : null;
      }}
    </Gate>
  );
}
