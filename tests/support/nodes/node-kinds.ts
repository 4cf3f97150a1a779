// Makes anvil answer as nodes that can do less for a preview. Each is an `intercept` for a front.
import { rpcError } from '../system/server.ts';

const absent = (method: string) => rpcError(-32601, `the method ${method} does not exist`);

const without =
  (methods: RegExp, { overrides = true } = {}) =>
  (method: string, params: unknown[], pass: () => Promise<unknown>) => {
    if (methods.test(method)) throw absent(method);
    if (!overrides && method === 'eth_call' && params.length > 2)
      throw rpcError(-32602, 'too many arguments, want at most 2');
    return pass();
  };

export const NODE_KINDS = {
  simulating: undefined,
  overriding: without(/^(eth_simulateV1|debug_|trace_)/),
  listless: without(/^(eth_simulateV1|eth_createAccessList|debug_|trace_)/),
  plain: without(/^(eth_simulateV1|eth_createAccessList|debug_|trace_)/, { overrides: false }),
};
