// Connecting and permissions (EIP-1102, EIP-2255), alike on every injected name.

import { invalid } from '../model/errors.ts';
import { readObject } from '../model/fields.ts';
import type { Network } from '../model/network.ts';
import type { Intent } from '../pipeline/approvals/approval.ts';
import type { Methods, SiteView } from '../pipeline/router/method.ts';
import { currentUnlock } from '../platform/storage/session.ts';
import { readSettings } from '../platform/storage/settings.ts';
import { listNetworks } from '../state/networks.ts';
import { rememberReferrer } from '../state/sites/onboarding.ts';
import { revokeAccounts } from '../state/sites/permissions.ts';

/** One way of asking for accounts: `eth` gives `eth_accounts`, `eth_requestAccounts`, `eth_coinbase`. */
export interface Namespace {
  prefix: string;
  /** An address as this namespace gives it to pages. */
  spell(address: string, network: Network): string;
  /** For sites that expect the selected account alone. */
  maxAccounts?: number;
  /** For sites that expect other caveats than today's MetaMask gives. */
  caveats?(accounts: string[]): unknown[];
}

export interface Connection {
  /** The first is the name's own. */
  namespaces: [Namespace, ...Namespace[]];
  /** The networks that a site may be on through this name. */
  serves(network: Network): boolean;
}

export function accountsIn(
  { spell, maxAccounts }: Namespace,
  { accounts, network }: SiteView,
): string[] {
  return accounts.slice(0, maxAccounts).map(({ address }) => spell(address, network));
}

const capabilityOf = ({ prefix }: Namespace): string => `${prefix}_accounts`;

function permissions(namespaces: Namespace[], view: SiteView): unknown[] {
  if (view.accounts.length === 0) return [];
  return namespaces.map((namespace) => ({
    invoker: view.site?.origin,
    parentCapability: capabilityOf(namespace),
    caveats: namespace.caveats?.(accountsIn(namespace, view)) ?? [
      { type: 'restrictReturnedAccounts', value: accountsIn(namespace, view) },
    ],
    date: view.grant?.grantedAt,
  }));
}

/** A site that takes `window.ethereum` may be for any EVM network. One that takes `xdc` is for XDC's. */
function mayStartOn(selected: Network, { family, spelling }: Network): boolean {
  return family === 'evm' && (!spelling || spelling.kind === selected.spelling?.kind);
}

export function connectionMethods({ namespaces, serves }: Connection): Methods {
  const capabilities = namespaces.map(capabilityOf);

  function assertNamesAccounts(value: unknown): void {
    const names = Object.keys(readObject(value, 'permissions'));
    // MetaMask's chain permission comes along with the accounts, as a grant names its network.
    const unknown = names.find(
      (name) => !capabilities.includes(name) && name !== 'endowment:permitted-chains',
    );
    if (unknown !== undefined)
      throw invalid('permissions', `there is none named ${unknown.slice(0, 64)}`);
    if (!names.some((name) => capabilities.includes(name)))
      throw invalid('permissions', `expected ${capabilities[0]}`);
  }

  async function connectIntent({ network, grant }: SiteView): Promise<Intent> {
    const [all, settings] = await Promise.all([listNetworks(), readSettings()]);
    const served = all.filter(serves);
    const selected = served.find(({ id }) => id === settings.networkId);
    return {
      kind: 'connect',
      networkId: (!grant && selected && mayStartOn(selected, network) ? selected : network).id,
      networkIds: served.map(({ id }) => id),
      accountIds: grant?.accountIds.length ? grant.accountIds : undefined,
    };
  }

  const methods: Methods = {
    wallet_getPermissions: {
      access: 'anyone',
      answer: (_params, view) => permissions(namespaces, view),
    },
    wallet_requestPermissions: {
      access: 'site',
      ask([requested], view) {
        assertNamesAccounts(requested);
        return connectIntent(view);
      },
      reply: (_result, view) => permissions(namespaces, view),
    },
    wallet_revokePermissions: {
      access: 'site',
      async answer([revoked], { site }) {
        assertNamesAccounts(revoked);
        if (site) await revokeAccounts(site.origin, site.name);
      },
    },
    wallet_registerOnboarding: {
      access: 'site',
      async answer(_params, { site, page }) {
        if (site) await rememberReferrer({ tabId: page.tabId, origin: site.origin });
        return true;
      },
    },
    /** Behind `_metamask.isUnlocked()`. */
    valise_isUnlocked: { access: 'anyone', answer: async () => Boolean(await currentUnlock()) },
  };

  for (const namespace of namespaces) {
    methods[capabilityOf(namespace)] = { local: (view) => accountsIn(namespace, view) };
    methods[`${namespace.prefix}_coinbase`] = {
      local: (view) => accountsIn(namespace, view)[0] ?? null,
    };
    methods[`${namespace.prefix}_requestAccounts`] = {
      access: 'site',
      ask: (_params, view) => (view.accounts.length > 0 ? undefined : connectIntent(view)),
      reply: (_result, view) => accountsIn(namespace, view),
    };
  }
  return methods;
}
