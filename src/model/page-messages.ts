// What passes between the provider (in the page), the bridge (its content script) and the worker.

/** A `switched` site has a network of its own, but no account. */
export type SiteHint = 'connected' | 'switched';

export interface WireError {
  code: number;
  message: string;
  data?: unknown;
}

export type Outcome = { result: unknown } | { error: WireError };

/** What one injected name tells one site. The provider answers from it. */
export interface PageState {
  chainId: string;
  networkVersion: string;
  accounts: string[];
  /** The bech32 prefix, on names whose sites expect one. */
  hrp?: string;
  /** Results of the methods that are answered in the page, by method name. */
  answers: Record<string, unknown>;
}

/**
 * A filter or subscription. The bridge keeps it and sends `state` along with each call whose first
 * parameter is `id`. So it ends with its page, and its cursor moves only when a reply arrives.
 */
export interface Watch {
  id: string;
  /** `null` ends the watch. */
  state: unknown;
  /** For a subscription: what the bridge calls, how often, and the type of the page's messages. */
  poll?: { method: string; everyMs: number; messageType: string };
}

export interface Call {
  type: 'call';
  id: number;
  name: string;
  method: string;
  params?: unknown;
  watchState?: unknown;
}

export interface Reply {
  type: 'reply';
  id: number;
  outcome: Outcome;
  /** The worker keeps this outcome until the bridge acknowledges it. */
  kept?: boolean;
  watch?: Watch;
}

interface Sync {
  type: 'sync';
  name: string;
}

interface StateUpdate {
  type: 'state';
  name: string;
  state: PageState;
}

export type PageToBridge = Call | Sync;
export type BridgeToWorker = Call | Sync | { type: 'ack'; id: number };
export type WorkerToBridge = Reply | StateUpdate;
export type BridgeToPage =
  | WorkerToBridge
  | {
      type: 'notification';
      name: string;
      messageType: string;
      subscription: string;
      result: unknown;
    }
  | { type: 'disconnect'; error: WireError };

/** Sent with `tabs.sendMessage`, which reaches a page whose port has closed. */
export type TabMessage = { type: 'changed' } | { type: 'is-open'; documentId: string };
