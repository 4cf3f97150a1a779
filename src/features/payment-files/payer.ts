// What a file is read against: the paying account, its currencies and the address book.

import type { Unit } from '../../model/amount.ts';
import type { Hex } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { database } from '../../platform/storage/database.ts';
import { listContacts } from '../../state/contacts.ts';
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
  /** Lower-case addresses. */
  ibans: Map<string, Hex>;
}

export async function loadPayer(network: Network, address: string): Promise<Payer> {
  const [currencies, tokens, contacts] = await Promise.all([
    (await database()).getAll('currencies'),
    listTokens(network.id),
    listContacts(),
  ]);
  const assets: Payer['assets'] = new Map();
  for (const { code, tokenId } of currencies) {
    const token = tokens.find(({ id, standard }) => id === tokenId && standard === 'ERC-20');
    if (!token) continue;
    const { symbol, decimals } = token;
    assets.set(code, { symbol, decimals, tokenId, contract: token.address.toLowerCase() as Hex });
  }
  assets.set(network.coin.symbol.toUpperCase(), network.coin);
  // Only this network's: a creditor's address on another may be a contract that is not here.
  const ibans: Payer['ibans'] = new Map();
  for (const { iban, networkId, address: held } of contacts)
    if (iban && networkId === network.id) ibans.set(iban, held.toLowerCase() as Hex);
  return { network, address, assets, ibans };
}
