import { atField } from '../../model/field-error.ts';
import { compactIban, isIban } from '../../model/iban.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { save } from '../../platform/storage/database.ts';
import { listContacts } from '../../state/contacts.ts';
import { getNetwork } from '../../state/networks.ts';
import { readTypedAddress } from '../send-form/recipient.ts';

const MAX_NAME_LENGTH = 60;

export interface ContactForm {
  id: string;
  networkId: string;
  name: string;
  address: string;
  iban?: string;
}

export function saveContact({ id, networkId, ...typed }: ContactForm): Promise<void> {
  return exclusive('contacts', async () => {
    const name = typed.name.trim();
    if (!name || name.length > MAX_NAME_LENGTH)
      throw atField('name', `Enter a name of 1 to ${MAX_NAME_LENGTH} characters.`);
    const network = await getNetwork(networkId);
    const address = await readTypedAddress(typed.address, network, 'address');
    const others = (await listContacts()).filter(
      (other) => other.id !== id && other.networkId === networkId,
    );
    const twin = others.find((other) => other.address === address);
    if (twin) throw atField('address', `This address is already saved, as ${twin.name}.`);
    if (others.some((other) => other.name.toLowerCase() === name.toLowerCase()))
      throw atField('name', `Another contact on ${network.name} has this name. Choose another.`);
    const iban = compactIban(typed.iban ?? '') || undefined;
    if (iban && !isIban(iban))
      throw atField(
        'iban',
        'This is not an IBAN, or has a wrong digit. Copy it again from its source.',
      );
    const holder = iban && others.find((other) => other.iban === iban);
    if (holder) throw atField('iban', `This IBAN is already saved, for ${holder.name}.`);
    await save('contacts', { id, name, networkId, family: network.family, address, iban });
  });
}
