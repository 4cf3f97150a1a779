// What the faces of the JSON-RPC families share.

export class RpcError {
  code: number;
  message: string;
  constructor(code: number, message: string) {
    Object.assign(this, { code, message });
  }
}

const failure = (error, status?: number) => ({ status, body: { id: 1, error } });

/** `methodsOf(view, submit)` gives a table of methods, which return a result or an `RpcError`. */
export function jsonRpcFace(methodsOf) {
  return {
    serve({ body }, view, submit) {
      const methods = methodsOf(view, submit);
      function replyTo({ id, method, params }) {
        const result = methods[method]
          ? methods[method](...params)
          : new RpcError(-32601, 'Method not found');
        return result instanceof RpcError ? { id, error: result } : { id, result: result ?? null };
      }
      const asked = JSON.parse(body);
      return { body: Array.isArray(asked) ? asked.map(replyTo) : replyTo(asked) };
    },
    throttled: (chance) =>
      failure({ code: -32005, message: 'request rate exceeded' }, chance.pick([200, 429])),
    timedOut: (chance) =>
      chance.pick([
        failure({ code: -32000, message: 'request timed out' }),
        failure({ code: -32603, message: 'internal error' }, 500),
        { status: 502, body: 'Bad Gateway' },
      ]),
  };
}
