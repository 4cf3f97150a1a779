import { Code, CodedError } from '../model/errors.ts';

/** Stops waiting at `deadline`, a time as `Date.now` gives it. The work itself goes on. */
export function before<T>(deadline: number, work: Promise<T>): Promise<T> {
  const { promise, resolve, reject } = Promise.withResolvers<T>();
  const message = 'The node did not answer in time. Check the connection and try again.';
  const late = new CodedError(Code.nodeUnreachable, message);
  const timer = setTimeout(reject, Math.max(0, deadline - Date.now()), late);
  work.then(resolve, reject).finally(() => clearTimeout(timer));
  return promise;
}
