import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';

/** An HTTP server on a free loopback port. */
export async function listen(
  handle: (request: IncomingMessage, response: ServerResponse) => unknown,
) {
  const server = createServer(async (request, response) => {
    try {
      await handle(request, response);
    } catch (error) {
      response.writeHead(500).end(`${error}`);
    }
  });
  await new Promise((ready) => server.listen(0, '127.0.0.1', ready));
  const { port } = server.address();
  return {
    port,
    url: `http://127.0.0.1:${port}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

/** Thrown by a JSON-RPC handler: an error reply, a bare HTTP status, or a cut connection. */
export const rpcError = (code: number, message: string, data?: unknown) => ({
  rpc: { code, message, data },
});
export const httpStatus = (status: number, headers = {}) => ({ status, headers });
export const HANG_UP = { hangUp: true };

/** A JSON-RPC server that records its calls. */
export async function listenRpc(answer: (method: string, params: unknown[]) => unknown) {
  const calls: { method: string; params: unknown[] }[] = [];
  const server = await listen(async (request, response) => {
    const { id, method, params } = JSON.parse(await text(request));
    calls.push({ method, params });
    const reply = (body: object) =>
      response
        .setHeader('content-type', 'application/json')
        .end(JSON.stringify({ jsonrpc: '2.0', id, ...body }));
    try {
      reply({ result: (await answer(method, params)) ?? null });
    } catch (thrown) {
      if (thrown === HANG_UP) request.socket.destroy();
      else if (thrown.status) response.writeHead(thrown.status, thrown.headers).end();
      else if (thrown.rpc) reply({ error: thrown.rpc });
      else throw thrown;
    }
  });
  return { ...server, calls };
}

export async function callRpc(url: string, method: string, params: unknown[] = []) {
  const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method, params });
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body,
  });
  const { result, error } = await response.json();
  if (error) throw Object.assign(new Error(`${method}: ${error.message}`), { rpc: error });
  return result;
}
