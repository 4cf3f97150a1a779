import { database } from '../platform/storage/database.ts';

export interface Contact {
  id: string;
  name: string;
  /** The network that it was saved for. It is offered on the others of that family too. */
  networkId: string;
  family: string;
  /** In the family's canonical form. */
  address: string;
  /** By which a payment file may name it, on its own network. */
  accountIds?: string[];
  /** The one account id that 0.1.0 kept. */
  iban?: string;
}

declare module '../platform/storage/schema.ts' {
  interface Schema {
    contacts: { key: string; value: Contact };
  }
}

export function accountIdsOf({ accountIds, iban }: Contact): string[] {
  return accountIds ?? (iban ? [iban] : []);
}

export async function listContacts(): Promise<Contact[]> {
  const contacts = await (await database()).getAll('contacts');
  return contacts.sort((a, b) => a.name.localeCompare(b.name));
}
