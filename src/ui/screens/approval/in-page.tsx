// A review inside one of the wallet's own pages. It lasts as long as the page draws it.
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { toErrorData } from '../../../model/errors.ts';
import type { Outcome } from '../../../model/page-messages.ts';
import { reviewLock } from '../../../pipeline/approvals/approval.ts';
import { database } from '../../../platform/storage/database.ts';
import { ErrorMessage } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { useStored } from '../../hooks.ts';
import type { OpenWallet } from '../../wallet-state.ts';
import { call, tell } from '../../worker.ts';
import { ApprovalScreen } from './approval.tsx';
import { t } from './words.ts';

export interface OwnReview {
  /** Present while there is a review to draw. */
  id?: string;
  /** `store` has the worker store an approval under the id that it is given: a new one, or `id`. */
  start(store: (id: string) => Promise<void>, id?: string): Promise<void>;
  end(): void;
}

export function useOwnReview(): OwnReview {
  const [id, setId] = useState<string>();
  const release = useRef<() => void>(undefined);
  function end(): void {
    release.current?.();
    release.current = undefined;
    setId(undefined);
  }
  useLayoutEffect(() => {
    addEventListener('pagehide', end);
    return () => {
      removeEventListener('pagehide', end);
      end();
    };
  }, []);

  async function start(
    store: (id: string) => Promise<void>,
    fresh: string = crypto.randomUUID(),
  ): Promise<void> {
    const released = Promise.withResolvers<void>();
    const releaseFresh = (): void => {
      released.resolve();
      // A worker that has restarted no longer watches the lock.
      tell('endReview', { id: fresh });
    };
    release.current = releaseFresh;
    try {
      await new Promise<void>((held, fail) => {
        navigator.locks
          .request(reviewLock(fresh), () => {
            held();
            return released.promise;
          })
          .catch(fail);
      });
      await store(fresh);
      // The form may have been left, or put on another network, in the meantime.
      if (release.current === releaseFresh) setId(fresh);
    } catch (error) {
      end();
      throw error;
    }
  }
  return { id, start, end };
}

interface Props {
  id: string;
  wallet: OpenWallet;
  onOutcome(outcome: Outcome): void;
}

export function InPageReview({ id, wallet, onOutcome }: Props): VNode | null {
  const { value, error } = useStored(
    async () => ({ approval: await (await database()).get('approvals', id) }),
    id,
  );
  const approval = value?.approval;
  const isOver = value !== undefined && !approval;
  useEffect(() => {
    if (!isOver) return;
    call('reviewOutcome', { id }).then(onOutcome, (cause: unknown) =>
      onOutcome({ error: toErrorData(cause) }),
    );
  }, [isOver]);
  // The button that had the focus has gone with the form.
  useLayoutEffect(() => document.querySelector('main')?.focus(), [approval?.id]);

  if (error) {
    return (
      <Page title={t('approval.review')}>
        <ErrorMessage text={error} />
      </Page>
    );
  }
  if (!approval) return null;
  return <ApprovalScreen approval={approval} queueIds={[id]} wallet={wallet} />;
}
