// A WalletConnect peer's request, under the same limits and approvals as a page's.

import { Code, CodedError } from '../../model/errors.ts';
import { PeerCode } from '../../model/peer-code.ts';
import type { Asker } from '../../state/sites/asker.ts';
import type { Waiter } from '../approvals/approval.ts';
import { askOnce } from '../approvals/submit.ts';
import { batchesOf } from '../outbox/batch-store.ts';
import { unlessRefused } from '../outbox/send.ts';
import { findActivity } from '../outbox/store.ts';
import { assertWithinLimits, countInFlight } from './limits.ts';
import type { SessionMethod, SessionView } from './method.ts';

interface Request {
  asker: Extract<Asker, { kind: 'peer' }>;
  name: string;
  method: SessionMethod;
  params: unknown;
  view: SessionView;
  waiter: Required<Pick<Waiter, 'id' | 'expiresAt'>>;
}

const waiting = new Map<AbortController, Request>();

export function assertNotExpired(expiresAt: number): void {
  if (expiresAt <= Date.now()) throw new CodedError(PeerCode.expired, 'The request has expired.');
}

function withdrawAll(topic: string): string[] {
  const own = [...waiting].filter(([, { asker }]) => asker.topic === topic);
  for (const [withdrawal] of own) withdrawal.abort();
  return own.map(([, { name }]) => name);
}

async function earlierResult({ asker, waiter }: Request): Promise<{ result: unknown } | undefined> {
  const sent = await findActivity(waiter.id);
  if (sent) return { result: unlessRefused(sent).result ?? sent.hash };
  const batch = (await batchesOf(asker.topic)).find(({ approvalId }) => approvalId === waiter.id);
  return batch && { result: batch.id };
}

async function ask(
  method: Extract<SessionMethod, { ask: unknown }>,
  request: Request,
): Promise<unknown> {
  const { asker, params, view, waiter } = request;
  const withdrawal = new AbortController();
  const timer = setTimeout(() => withdrawal.abort(), waiter.expiresAt - Date.now());
  let earlier: { result: unknown } | undefined;
  waiting.set(withdrawal, request);
  try {
    const result = await askOnce({
      ...{ asker, waiter, gone: withdrawal.signal },
      async parse() {
        // A browser restart empties the queue, but what was sent must be reported, not asked again.
        earlier = await earlierResult(request);
        if (earlier) return undefined;
        assertNotExpired(waiter.expiresAt);
        return method.ask(params, view);
      },
    });
    if (earlier) return earlier.result;
    if (result === undefined && withdrawal.signal.aborted)
      throw new CodedError(Code.rejected, 'The request was withdrawn.');
    return result;
  } finally {
    clearTimeout(timer);
    waiting.delete(withdrawal);
  }
}

export function routePeer(request: Request): Promise<unknown> {
  const { asker, method, params, view } = request;
  return countInFlight(asker.topic, async () => {
    assertWithinLimits(params);
    if ('afterWithdrawing' in method) return method.afterWithdrawing(withdrawAll(asker.topic));
    if ('answer' in method) return method.answer(params, view);
    const result = await ask(method, request);
    return method.reply ? method.reply(result, params, view) : result;
  });
}
