import { say } from '../model/words/say.ts';
import { Unasked } from './node/unasked.ts';

/** Stops waiting at `deadline`, a time as `performance.now` gives it. The work itself goes on. */
export function before<T>(deadline: number, work: Promise<T>): Promise<T> {
  const { promise, resolve, reject } = Promise.withResolvers<T>();
  const late = new Unasked('down', say('node.late', { node: say('node.any') }));
  const timer = setTimeout(reject, Math.max(0, deadline - performance.now()), late);
  work.then(resolve, reject).finally(() => clearTimeout(timer));
  return promise;
}
