import { Code, CodedError } from '../../model/errors.ts';
import { refusal } from '../../model/refusal.ts';
import { say } from '../../model/words/say.ts';
import { withListLock } from './publish.ts';
import { type AccountEdit, accountTable, MAX_NAME_LENGTH } from './store.ts';

export function readName(text: string): string {
  const name = text.trim().replace(/\s+/g, ' ');
  if (!name || name.length > MAX_NAME_LENGTH)
    throw refusal(say('accounts.nameLength', { most: MAX_NAME_LENGTH }));
  return name;
}

export function editAccount(accountId: string, edit: AccountEdit): Promise<void> {
  return withListLock(async () => {
    const account = await accountTable.get(accountId);
    if (!account) throw new CodedError(Code.notFound, say('accounts.removed'));
    const others = (await accountTable.all()).filter(({ id }) => id !== accountId);
    const name = edit.name === undefined ? account.name : readName(edit.name);
    if (name !== account.name && others.some((other) => other.name === name))
      throw refusal(say('accounts.nameTaken'));
    if (edit.isHidden && others.every(({ isHidden }) => isHidden))
      throw refusal(say('accounts.onlyShown'));
    await accountTable.put({
      ...account,
      name,
      isHidden: edit.isHidden ?? account.isHidden,
      isScanOffered: edit.isScanOffered ?? account.isScanOffered,
    });
  });
}
