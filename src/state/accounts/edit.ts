import { Code, CodedError } from '../../model/errors.ts';
import { refusal } from '../../model/refusal.ts';
import { withListLock } from './publish.ts';
import { type AccountEdit, accountTable, MAX_NAME_LENGTH } from './store.ts';

export function readName(text: string): string {
  const name = text.trim().replace(/\s+/g, ' ');
  if (!name || name.length > MAX_NAME_LENGTH)
    throw refusal(`A name has 1 to ${MAX_NAME_LENGTH} characters.`);
  return name;
}

export function editAccount(accountId: string, edit: AccountEdit): Promise<void> {
  return withListLock(async () => {
    const account = await accountTable.get(accountId);
    if (!account) throw new CodedError(Code.notFound, 'This account has been removed.');
    const others = (await accountTable.all()).filter(({ id }) => id !== accountId);
    const name = edit.name === undefined ? account.name : readName(edit.name);
    if (name !== account.name && others.some((other) => other.name === name))
      throw refusal('Another account has this name. Choose a different one.');
    if (edit.isHidden && others.every(({ isHidden }) => isHidden))
      throw refusal('This is the only account that is shown. Show or add another one first.');
    await accountTable.put({
      ...account,
      name,
      isHidden: edit.isHidden ?? account.isHidden,
      isScanOffered: edit.isScanOffered ?? account.isScanOffered,
    });
  });
}
