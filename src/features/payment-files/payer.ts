// What a file is read against: the paying account, its currencies and the address book.

import type { Unit } from '../../model/amount.ts';
import type { Hex } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { database } from '../../platform/storage/database.ts';
import { accountIdsOf, listContacts } from '../../state/contacts.ts';
import { listNetworks } from '../../state/networks.ts';
import { listTokens } from '../../state/tokens.ts';

declare module '../../platform/storage/schema.ts' {
  interface Schema {
    currencies: { key: [string, string]; value: Currency };
  }
}

/** Payment files are paid on this family's networks. */
export const FAMILY = 'evm';
export const CURRENCY_CODE = /^[A-Z][A-Z0-9.]{1,11}$/;

/** The person's word that a code in their files means a token. */
export interface Currency {
  networkId: string;
  code: string;
  tokenId: string;
}

export interface Asset extends Unit {
  /** Both are absent for the coin. */
  contract?: Hex;
  tokenId?: string;
}

export interface Payer {
  network: Network;
  address: string;
  /** By currency code. */
  assets: Map<string, Asset>;
  /** Lower-case addresses, by account id. */
  accounts: Map<string, Hex>;
  /** The contacts of other networks, by account id. */
  elsewhere: Map<string, { name: string; network: string }>;
}

export async function loadPayer(network: Network, address: string): Promise<Payer> {
  const [currencies, tokens, contacts, networks] = await Promise.all([
    (await database()).getAll('currencies'),
    listTokens(network.id),
    listContacts(),
    listNetworks(),
  ]);
  const assets: Payer['assets'] = new Map();
  for (const { code, tokenId } of currencies) {
    const token = tokens.find(({ id, standard }) => id === tokenId && standard === 'ERC-20');
    if (!token) continue;
    const { symbol, decimals } = token;
    assets.set(code, { symbol, decimals, tokenId, contract: token.address.toLowerCase() as Hex });
  }
  assets.set(network.coin.symbol.toUpperCase(), network.coin);
  const payer: Payer = { network, address, assets, accounts: new Map(), elsewhere: new Map() };
  for (const contact of contacts) {
    const { name, networkId } = contact;
    const home = networks.find(({ id }) => id === networkId)?.name ?? networkId;
    for (const id of accountIdsOf(contact)) {
      // Only this network's are paid: an address on another may be a contract that is not here.
      if (networkId === network.id) payer.accounts.set(id, contact.address.toLowerCase() as Hex);
      else payer.elsewhere.set(id, { name, network: home });
    }
  }
  return payer;
}
