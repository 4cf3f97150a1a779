import type { VNode } from 'preact';
import { spellAddress } from '../../../model/spelling.ts';
import { visible } from '../../../model/visible.ts';
import { listContacts } from '../../../state/contacts.ts';
import { shortAddress } from '../../components/address.tsx';
import { Link } from '../../components/link.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { useStored } from '../../hooks.ts';
import type { ScreenProps } from '../screen.ts';

type Props = Omit<ScreenProps, 'query'> & { token?: string; onPick(spelt: string): void };

/** Fills the field with the address itself, so that what is sent to is always in sight. */
export function RecipientPicker({ wallet, account, network, token, onPick }: Props): VNode {
  const { value: contacts = [], error } = useStored(listContacts);
  const accounts = wallet.accounts.flatMap(({ id, name, addresses, isHidden, isWatchOnly }) => {
    const address = addresses[network.family];
    if (!address || isHidden || id === account.id) return [];
    return [{ id, address, name: isWatchOnly ? `${name} (watch-only)` : name }];
  });
  const groups = Object.entries({
    Contacts: contacts.filter(({ family }) => family === network.family),
    'Your accounts': accounts,
  }).filter(([, entries]) => entries.length > 0);

  return (
    <>
      <div class="line recipient-picker">
        {groups.length > 0 && (
          <select
            aria-label="Choose a saved recipient"
            data-testid="saved-recipient"
            onChange={({ currentTarget }) => currentTarget.value && onPick(currentTarget.value)}
            onBlur={({ currentTarget }) => {
              currentTarget.value = '';
            }}
          >
            <option value="">Choose a saved recipient…</option>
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
          Scan
        </Link>
        <Link to={`#/contacts?network=${network.id}`} testId="contacts">
          Address book
        </Link>
      </div>
      <ErrorMessage text={error} />
    </>
  );
}
