// The calls from before EIP-1193, which older dApps and SDKs still use.
import { providerError } from './channel.ts';

export interface Payload {
  id?: unknown;
  method: string;
  params?: unknown;
}

interface Response {
  id: unknown;
  jsonrpc: '2.0';
  result?: unknown;
  error?: unknown;
}

export type Request = (payload: Payload) => Promise<unknown>;
type Callback = (error: unknown, response: Response | Response[]) => void;

export interface LegacyCalls {
  enable(): Promise<unknown>;
  sendAsync(payload: Payload | Payload[], callback?: Callback): void;
  send(first: string | Payload | Payload[], second?: unknown): unknown;
}

interface Known {
  accounts(): string[];
  networkVersion(): string | null;
}

export function createLegacyCalls(request: Request, known: Known, connect: string): LegacyCalls {
  const respond = (payload: Payload): Promise<Response> =>
    request(payload).then(
      (result) => ({ id: payload.id, jsonrpc: '2.0', result }),
      (error: unknown) => ({ id: payload?.id, jsonrpc: '2.0', error }),
    );

  const sendAsync: LegacyCalls['sendAsync'] = (payload, callback) => {
    if (Array.isArray(payload)) {
      void Promise.all(payload.map(respond)).then((responses) => callback?.(null, responses));
    } else {
      void respond(payload).then((response) => callback?.(response.error ?? null, response));
    }
  };

  function answerAtOnce(payload: Payload): unknown {
    const method = `${payload?.method}`;
    if (method.endsWith('_accounts')) return known.accounts();
    if (method.endsWith('_coinbase')) return known.accounts()[0] ?? null;
    if (method === 'net_version') return known.networkVersion();
    if (method.endsWith('_uninstallFilter')) {
      void respond(payload);
      return true;
    }
    throw providerError({ code: 4200, message: `${method} needs a callback, or request().` });
  }

  return {
    enable: () => request({ method: connect }),
    sendAsync,
    send(first, second) {
      if (typeof first === 'string') {
        const response = request({ method: first, params: second });
        return response.then((result) => ({ id: undefined, jsonrpc: '2.0', result }));
      }
      if (typeof second === 'function') return sendAsync(first, second as Callback);
      const payload = first as Payload;
      return { result: answerAtOnce(payload), id: payload.id, jsonrpc: '2.0' };
    },
  };
}
