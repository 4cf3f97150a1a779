import type { PeerAccount, PeerMethod, PeerProtocol, PeerView } from '../../chains/shared/peer.ts';
import type { Network } from '../../model/network.ts';
import type { PageState, Watch } from '../../model/page-messages.ts';
import type { Grant, Site } from '../../state/sites/grants.ts';
import type { PageAddress } from '../../state/sites/pages.ts';
import type { Intent } from '../approvals/approval.ts';

export interface GrantedAccount extends PeerAccount {
  id: string;
}

/** What one site may see through one injected name. */
export interface SiteView {
  /** Absent for an opaque origin, which can hold no grant. */
  site: Site | undefined;
  grant: Grant | undefined;
  network: Network;
  /** The selected one first. */
  accounts: GrantedAccount[];
  /** For a WalletConnect peer, in place of a grant: its topic, and its chains. */
  session?: { id: string; chainIds: string[] };
}

export interface MethodContext extends SiteView {
  page: PageAddress;
  /** From the bridge, and as untrusted as the parameters. */
  watchState: unknown;
  setWatch(watch: Watch): void;
}

/** Who may call: any frame, a frame with an origin, or one that has been granted an account. */
export type Access = 'anyone' | 'site' | 'connected';

export type Method =
  /** Follows from the site's view alone, so the provider answers it in the page. */
  | { local(view: SiteView): unknown }
  /** Answered with no prompt. It may run twice for one request, if the worker stops. */
  | { access: Access; answer(params: unknown[], context: MethodContext): unknown }
  | {
      access: Exclude<Access, 'anyone'>;
      /** Parses the request for the person to approve. Gives nothing if there is nothing to ask. */
      ask(params: unknown[], view: SiteView): Intent | undefined | Promise<Intent | undefined>;
      /** Shapes the result, with the view as it is after the approval. */
      reply?(result: unknown, view: SiteView): unknown;
    };

export type Methods = Record<string, Method>;

/** How one injected name speaks: a table and pure functions. */
export interface Dialect {
  name: string;
  firstNetworkId: string;
  /** Whether a site may use this network through this name. */
  serves(network: Network): boolean;
  /** A Map, so that `constructor` and `__proto__` are no method names. */
  methods: Map<string, Method>;
  /** The provider's properties. */
  describe(view: SiteView): Omit<PageState, 'answers'>;
}

/** What a WalletConnect session may see on one network. It is no site, and has no site's grant. */
export interface SessionView extends SiteView, PeerView {
  accounts: [GrantedAccount, ...GrantedAccount[]];
}

export type SessionMethod =
  | Extract<PeerMethod, { afterWithdrawing: unknown }>
  | { answer(params: unknown, view: SessionView): unknown }
  | {
      ask(params: unknown, view: SessionView): Intent | undefined | Promise<Intent | undefined>;
      reply?(result: unknown, params: unknown, view: SessionView): unknown;
    };

/** How one CAIP-2 namespace speaks over WalletConnect. */
export interface Namespace extends Omit<PeerProtocol, 'methods'> {
  family: string;
  methods: Map<string, SessionMethod>;
  events: string[];
  /** For dApps that are on one chain at a time: the event that tells of a switch. */
  chainEvent?: string;
}
