// Stands before any JSON-RPC node and misbehaves as gateways do. It takes batches too.
import { text } from 'node:stream/consumers';
import { listen } from '../system/server.ts';

interface Call {
  method: string;
  params: unknown[];
}
/** What the front replies: a result or an error, with the HTTP status and headers to go with it. */
interface Reply {
  result?: unknown;
  error?: { code: number; message: string; data?: unknown };
  status?: number;
  headers?: Record<string, string>;
  hangsUp?: boolean;
}
type Fault = (call: Call, pass: (call?: Call) => Promise<Reply>) => Reply | Promise<Reply>;

export const fails =
  (code: number, message: string, rest: Reply = {}): Fault =>
  () => ({ error: { code, message }, ...rest });
export const throttles = fails(-32005, 'request rate exceeded');
/** It names a wait beyond the wallet's patience, so the call fails at once, as do all after it. */
export const throttlesForLong = fails(-32005, 'request rate exceeded', {
  headers: { 'retry-after': '60' },
});
export const lags = fails(-32000, 'header not found');
export const breaksDown = fails(-32603, 'internal error', { status: 500 });
export const lacks = fails(-32601, 'the method does not exist/is not available');
export const hangsUp: Fault = () => ({ hangsUp: true });
export const replies =
  (result: unknown): Fault =>
  () => ({ result });

/** The node gets the request, and the caller gets this in place of its reply. */
export const afterForwarding =
  (fault: Fault): Fault =>
  async (call, pass) => {
    await pass();
    return fault(call, pass);
  };

/** For one method or the calls that a test picks, and for the first few of them or all. */
export function on(which: string | ((call: Call) => boolean), fault: Fault, times = Infinity) {
  const isHit = typeof which === 'string' ? (call: Call) => call.method === which : which;
  return ((call, pass) => (isHit(call) && times-- > 0 ? fault(call, pass) : pass())) as Fault;
}

export async function startFaultyFront(node: { url: string; chainId?: number }) {
  async function forward(call: Call): Promise<Reply> {
    const body = JSON.stringify({ jsonrpc: '2.0', id: 1, ...call });
    const headers = { 'content-type': 'application/json' };
    const { result, error } = await (
      await fetch(node.url, { method: 'POST', headers, body })
    ).json();
    return error ? { error } : { result };
  }
  const server = await listen(async (request, response) => {
    const asked = JSON.parse(await text(request));
    const all = await Promise.all(
      [asked].flat().map(async ({ id, method, params }) => {
        const call = { method, params };
        front.calls.push(call);
        const pass = (other = call) => forward(other);
        return { id, ...(await (front.fault ? front.fault(call, pass) : pass())) };
      }),
    );
    if (all.some((reply) => reply.hangsUp)) return request.socket.destroy();
    const bodies = all.map(({ id, result, error }) => ({ jsonrpc: '2.0', id, result, error }));
    const { status = 200, headers } = Array.isArray(asked) ? {} : all[0];
    response
      .writeHead(status, { 'content-type': 'application/json', ...headers })
      .end(JSON.stringify(Array.isArray(asked) ? bodies : bodies[0]));
  });
  const front = {
    ...server,
    chainId: node.chainId,
    calls: [] as Call[],
    fault: undefined as Fault | undefined,
  };
  return front;
}
