import { compactAccountId, isAddressLike, isGiven, looksLikeIban } from '../../model/account-id.ts';
import { atField } from '../../model/field-error.ts';
import { isIban } from '../../model/iban.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { save } from '../../platform/storage/database.ts';
import { accountIdsOf, type Contact, listContacts } from '../../state/contacts.ts';
import { getNetwork } from '../../state/networks.ts';
import { readTypedAddress } from '../send-form/recipient.ts';
import { say } from '../words.ts';

const MAX_NAME_LENGTH = 60;
const MAX_ACCOUNT_LENGTH = 140;

export interface ContactForm {
  id: string;
  networkId: string;
  name: string;
  address: string;
  /** As they were typed, with commas between. */
  accounts?: string;
  /** One more, as a payment file gives it. */
  assigned?: string;
}

/** Only what is newly typed can have a slip in it. */
function readAccountIds({ accounts = '', assigned = '' }: ContactForm, held: string[]): string[] {
  const typed = accounts.split(',').map(compactAccountId).filter(Boolean);
  for (const id of typed.filter((one) => !held.includes(one))) {
    if (looksLikeIban(id) && !isIban(id)) throw atField('accounts', say('contacts.badIban'));
    if (isAddressLike(id) || !isGiven(id) || id.length > MAX_ACCOUNT_LENGTH)
      throw atField(
        'accounts',
        say('contacts.badAccount', { id: id.slice(0, MAX_ACCOUNT_LENGTH) }),
      );
  }
  return [...new Set([...typed, compactAccountId(assigned)])].filter(Boolean);
}

function assertUnheld(accountIds: string[], others: Contact[]): void {
  for (const other of others) {
    const id = accountIdsOf(other).find((one) => accountIds.includes(one));
    if (!id) continue;
    const key = looksLikeIban(id) ? 'contacts.ibanTaken' : 'contacts.accountTaken';
    throw atField('accounts', say(key, { id, name: other.name }));
  }
}

export function saveContact(form: ContactForm): Promise<void> {
  const { id, networkId } = form;
  return exclusive('contacts', async () => {
    const name = form.name.trim();
    if (!name || name.length > MAX_NAME_LENGTH)
      throw atField('name', say('contacts.badName', { most: MAX_NAME_LENGTH }));
    const network = await getNetwork(networkId);
    const address = await readTypedAddress(form.address, network, 'address');
    const all = await listContacts();
    const others = all.filter((other) => other.id !== id && other.networkId === networkId);
    const twin = others.find((other) => other.address === address);
    if (twin) throw atField('address', say('contacts.addressTaken', { name: twin.name }));
    if (others.some((other) => other.name.toLowerCase() === name.toLowerCase()))
      throw atField('name', say('contacts.nameTaken', { network: network.name }));
    const held = all.filter((one) => one.id === id).flatMap(accountIdsOf);
    const accountIds = readAccountIds(form, held);
    assertUnheld(accountIds, others);
    await save('contacts', { id, name, networkId, family: network.family, address, accountIds });
  });
}
