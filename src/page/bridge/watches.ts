import type { BridgeToPage, Call, Reply, Watch } from '../../model/page-messages.ts';
import type { Line } from './line.ts';

interface Held {
  state: unknown;
  /** Calls on one watch take turns, or two would start from the same cursor. */
  turn: Promise<unknown>;
}

/** Wraps `line.call` so that it keeps the page's filters and paces its subscriptions. */
export function withWatches(line: Line, toPage: (message: BridgeToPage) => void): Line['call'] {
  const held = new Map<unknown, Held>();

  function pollLater(name: string, id: string, poll: NonNullable<Watch['poll']>): void {
    const { method, everyMs, messageType } = poll;
    setTimeout(async () => {
      if (!held.has(id)) return;
      // A failed poll leaves the cursor where it was, so the next one catches up.
      const { outcome } = await call({ type: 'call', name, method, params: [id] });
      const results = 'result' in outcome && Array.isArray(outcome.result) ? outcome.result : [];
      for (const result of results) {
        toPage({ type: 'notification', name, messageType, subscription: id, result });
      }
      pollLater(name, id, poll);
    }, everyMs);
  }

  function keep(name: string, reply: Reply): Reply {
    const { watch } = reply;
    if (!watch) return reply;
    const known = held.get(watch.id);
    if (watch.state === null) held.delete(watch.id);
    else if (known) known.state = watch.state;
    else held.set(watch.id, { state: watch.state, turn: Promise.resolve() });
    if (watch.poll) pollLater(name, watch.id, watch.poll);
    return reply;
  }

  function call(fields: Omit<Call, 'id'>): Promise<Reply> {
    const id = Array.isArray(fields.params) ? fields.params[0] : undefined;
    const run = async (): Promise<Reply> =>
      keep(fields.name, await line.call({ ...fields, watchState: held.get(id)?.state }));
    const watch = held.get(id);
    if (!watch) return run();
    const reply = watch.turn.then(run);
    watch.turn = reply;
    return reply;
  }

  return call;
}
