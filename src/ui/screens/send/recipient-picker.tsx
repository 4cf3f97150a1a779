import type { VNode } from 'preact';
import { spellAddress } from '../../../model/spelling.ts';
import { visible } from '../../../model/visible.ts';
import { listContacts } from '../../../state/contacts.ts';
import { shortAddress } from '../../components/address.tsx';
import { Link } from '../../components/link.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { useStored } from '../../hooks.ts';
import type { ScreenProps } from '../screen.ts';
import { t } from './words.ts';

type Props = Omit<ScreenProps, 'query'> & { token?: string; onPick(spelt: string): void };

/** Fills the field with the address itself, so that what is sent to is always in sight. */
export function RecipientPicker({ wallet, account, network, token, onPick }: Props): VNode {
  const { value: contacts = [], error } = useStored(listContacts);
  const accounts = wallet.accounts.flatMap(({ id, name, addresses, isHidden, isWatchOnly }) => {
    const address = addresses[network.family];
    if (!address || isHidden || id === account.id) return [];
    return [{ id, address, name: isWatchOnly ? t('send.watchedAccount', { name }) : name }];
  });
  const groups = Object.entries({
    [t('send.contacts')]: contacts.filter(({ family }) => family === network.family),
    [t('send.yourAccounts')]: accounts,
  }).filter(([, entries]) => entries.length > 0);

  return (
    <>
      <div class="line recipient-picker">
        {groups.length > 0 && (
          <select
            aria-label={t('send.chooseSavedRecipient')}
            data-testid="saved-recipient"
            onChange={({ currentTarget }) => currentTarget.value && onPick(currentTarget.value)}
            onBlur={({ currentTarget }) => {
              currentTarget.value = '';
            }}
          >
            <option value="">{t('send.savedRecipientPrompt')}</option>
            {groups.map(([label, entries]) => (
              <optgroup key={label} label={label}>
                {entries.map(({ id, name, address }) => (
                  <option key={id} value={spellAddress(address, network.spelling)}>
                    {visible(name)} · {shortAddress(address, network)}
                  </option>
                ))}
              </optgroup>
            ))}
          </select>
        )}
        <Link
          to={`#/qr?${new URLSearchParams({ network: network.id, ...(token && { token }) })}`}
          needsTab
          testId="to-qr"
        >
          {t('send.scan')}
        </Link>
        <Link to={`#/contacts?network=${network.id}`} testId="contacts">
          {t('send.addressBook')}
        </Link>
      </div>
      <ErrorMessage text={error} />
    </>
  );
}
