import { remove } from '../../platform/storage/database.ts';
import { saveContact } from './edit.ts';

export const CONTACT_CALLS = {
  saveContact,
  removeContact: ({ id }: { id: string }) => remove('contacts', id),
};
