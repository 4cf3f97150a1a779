import type { BridgeToPage, PageState, SiteHint } from '../../model/page-messages.ts';
import { type Channel, providerError } from './channel.ts';
import { createEmitter, type Emitter } from './emitter.ts';
import { createLegacyCalls, type LegacyCalls, type Request } from './legacy.ts';
import type { InjectedName } from './names.ts';

export interface Provider extends Emitter, LegacyCalls {
  request: Request;
  isConnected(): boolean;
  readonly chainId: string | null;
  readonly networkVersion: string | null;
  readonly selectedAddress: string | null;
  readonly hrp: string | null;
}

export interface ProviderHandle {
  provider: Provider;
  receive(message: BridgeToPage): void;
  /** The site has a grant, so the first network may not be its network. */
  hint(hint: SiteHint): void;
}

function emitChanges({ emit }: Emitter, before: PageState, after: PageState): void {
  if (after.chainId !== before.chainId) {
    emit('chainChanged', after.chainId);
    emit('chainIdChanged', after.chainId);
    emit('networkChanged', after.networkVersion);
  }
  if (after.hrp !== before.hrp) emit('hrpChanged', after.hrp);
  if (`${after.accounts}` !== `${before.accounts}`) emit('accountsChanged', [...after.accounts]);
}

/** One EIP-1193 provider. Nothing in it depends on `this`. */
export function createProvider(injected: InjectedName, channel: Channel): ProviderHandle {
  const { name } = injected;
  let state: PageState | undefined;
  let assumed: InjectedName['firstChain'] | undefined = injected.firstChain;
  let touched = false;
  let connected = true;

  // The worker sleeps until a page shows an interest.
  function touch(): void {
    if (!touched) channel.sync(name);
    touched = true;
  }
  function chain(): InjectedName['firstChain'] | undefined {
    touch();
    return state ?? assumed;
  }
  function accounts(): string[] {
    touch();
    return state ? [...state.accounts] : [];
  }
  const networkVersion = (): string | null => chain()?.networkVersion ?? null;

  const request: Request = async (payload) => {
    const method = payload?.method;
    if (typeof method !== 'string' || !method) {
      throw providerError({ code: -32600, message: 'Expected { method, params }.' });
    }
    if (state && Object.hasOwn(state.answers, method)) {
      const answer = state.answers[method];
      if (Array.isArray(answer)) return [...answer];
      return answer && typeof answer === 'object' ? { ...answer } : answer;
    }
    touched = true;
    return channel.call(name, method, payload.params);
  };

  const emitter = createEmitter(() => provider, touch);
  const extras = {
    ...injected.flags,
    isValise: true,
    autoRefreshOnNetworkChange: false,
    [injected.experimental ?? '_metamask']: {
      isUnlocked: () => request({ method: 'valise_isUnlocked' }),
    },
  };
  const provider: Provider = {
    ...extras,
    ...emitter,
    ...createLegacyCalls(request, { accounts, networkVersion }, injected.connect),
    request,
    isConnected: () => connected,
    get chainId() {
      return chain()?.chainId ?? null;
    },
    get networkVersion() {
      return networkVersion();
    },
    get selectedAddress() {
      return accounts()[0] ?? null;
    },
    get hrp() {
      return chain()?.hrp ?? null;
    },
  };

  function receive(message: BridgeToPage): void {
    if (message.type === 'disconnect' && connected) {
      connected = false;
      state = undefined;
      assumed = undefined;
      emitter.emit('disconnect', providerError(message.error));
      emitter.emit('close', providerError(message.error));
    } else if (message.type === 'state' && message.name === name) {
      const before = state;
      state = message.state;
      connected = true;
      // The first state is no change: a site that reloads on one would never stop.
      if (before) emitChanges(emitter, before, state);
      else emitter.emit('connect', { chainId: state.chainId });
    } else if (message.type === 'notification' && message.name === name) {
      const data = { subscription: message.subscription, result: message.result };
      emitter.emit('message', { type: message.messageType, data });
      emitter.emit('data', { jsonrpc: '2.0', method: message.messageType, params: data });
      emitter.emit('notification', message.result);
    }
  }

  return {
    provider,
    receive,
    hint(hint) {
      assumed = undefined;
      if (hint === 'connected') touch();
    },
  };
}
