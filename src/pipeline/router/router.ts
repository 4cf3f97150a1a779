import { Code, CodedError } from '../../model/errors.ts';
import { countUnsupported, timeRequest } from '../../platform/metrics.ts';
import type { Waiter } from '../approvals/approval.ts';
import { askOnce } from '../approvals/submit.ts';
import { assertWithinLimits, countInFlight } from './limits.ts';
import type { Access, Dialect, Method, MethodContext } from './method.ts';
import { readParams } from './params.ts';
import { viewOf } from './view.ts';

export interface Request extends Pick<MethodContext, 'watchState' | 'setWatch'> {
  dialect: Dialect;
  method: string;
  params: unknown;
  /** From the browser, never from the page. Absent if it is opaque. */
  origin: string | undefined;
  embedder: string | undefined;
  waiter: Required<Pick<Waiter, 'id' | 'page'>>;
  gone: AbortSignal;
}

function opaqueOrigin(): CodedError {
  return new CodedError(
    Code.unauthorized,
    'A sandboxed page has no origin, so it cannot be connected.',
  );
}

async function contextFor(request: Request, access: Access): Promise<MethodContext> {
  const view = await viewOf(request.dialect, request.origin);
  if (access !== 'anyone' && !view.site) throw opaqueOrigin();
  if (access === 'connected' && view.accounts.length === 0) {
    throw new CodedError(Code.unauthorized, 'This site is not connected. Request accounts first.');
  }
  return {
    ...view,
    page: request.waiter.page,
    watchState: request.watchState,
    setWatch: request.setWatch,
  };
}

async function run(method: Method, request: Request): Promise<unknown> {
  const { dialect, origin, embedder, waiter, gone } = request;
  if ('local' in method) return method.local(await viewOf(dialect, origin));
  assertWithinLimits(request.params);
  const params = readParams(request.params);
  if ('answer' in method) return method.answer(params, await contextFor(request, method.access));

  if (origin === undefined) throw opaqueOrigin();
  const result = await askOnce({
    asker: { kind: 'site', origin, name: dialect.name, embedder },
    waiter,
    gone,
    parse: async () => method.ask(params, await contextFor(request, method.access)),
  });
  return method.reply ? method.reply(result, await viewOf(dialect, origin)) : result;
}

/** Whether the method's outcome is kept until the page acknowledges it. */
export function mayPrompt(dialect: Dialect, method: string): boolean {
  return 'ask' in (dialect.methods.get(method) ?? {});
}

export async function route(request: Request): Promise<unknown> {
  const method = request.dialect.methods.get(request.method);
  if (!method) {
    countUnsupported();
    throw new CodedError(
      Code.unsupported,
      `Valise does not support ${request.method.slice(0, 80)} here.`,
    );
  }
  const work = countInFlight(request.origin, () => run(method, request));
  return (await timeRequest(request.method, work)) ?? null;
}
