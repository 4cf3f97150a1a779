import type { Intent } from '../approvals/approval.ts';
import type { Network } from '../networks/network.ts';
import type { Grant, Site } from '../sites/grants.ts';
import type { PageAddress } from '../sites/pages.ts';
import type { PageState, Watch } from '../transport/page-messages.ts';

export interface GrantedAccount {
  id: string;
  /** In the family's canonical form. */
  address: string;
}

/** What one site may see through one injected name. */
export interface SiteView {
  /** Absent for an opaque origin, which can hold no grant. */
  site: Site | undefined;
  grant: Grant | undefined;
  network: Network;
  /** The selected one first. */
  accounts: GrantedAccount[];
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
      ask(
        params: unknown[],
        context: MethodContext,
      ): Intent | undefined | Promise<Intent | undefined>;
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
