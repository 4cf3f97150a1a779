import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ContactForm } from '../../../features/contacts/edit.ts';
import type { Network } from '../../../model/network.ts';
import { spellAddress } from '../../../model/spelling.ts';
import { visible } from '../../../model/visible.ts';
import { accountIdsOf, type Contact, listContacts } from '../../../state/contacts.ts';
import { GroupedAddress } from '../../components/address.tsx';
import { Form, TextField } from '../../components/form.tsx';
import { Identicon } from '../../components/identicon.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { useDraft } from '../../drafts.ts';
import { useEdits } from '../../edits.ts';
import { useForm } from '../../form-state.ts';
import { useStored } from '../../hooks.ts';
import { cameFrom } from '../../trail.ts';
import { call } from '../../worker.ts';
import type { ScreenProps } from '../screen.ts';
import { NetworkField } from './own-address.tsx';
import { t } from './words.ts';
import './send.css';

const PAGE_SIZE = 50;

const ERRANDS = ['/send', '/qr'];

interface EditorProps {
  /** As it is stored now, or blank for a new one. */
  first: ContactForm;
  networks: Network[];
  onDone(): void;
}

function ContactEditor({ first, networks, onDone }: EditorProps): VNode {
  const edits = useEdits(`contact:${first.id}`, first, { errands: ERRANDS });
  const { values: form, change } = edits;
  const [isRemoving, setRemoving] = useState(false);
  const action = useForm();
  const save = (): Promise<void> => edits.save((typed) => call('saveContact', typed)).then(onDone);
  function cancel(): void {
    edits.discard();
    onDone();
  }
  const field = (name: 'name' | 'address' | 'accounts', label: string, hint?: string): VNode => (
    <TextField
      label={label}
      testId={`contact-${name === 'accounts' ? 'iban' : name}`}
      hint={hint}
      value={form[name] ?? ''}
      error={action.errorAt(name)}
      onInput={(text) => change({ [name]: text })}
    />
  );
  const remove = (): void => action.run(() => call('removeContact', { id: form.id }).then(onDone));
  return (
    <Form onSubmit={() => action.run(save)}>
      {field('name', t('send.name'))}
      <NetworkField
        networks={networks}
        selectedId={form.networkId}
        onSelect={(networkId) => change({ networkId })}
      />
      {field('address', t('send.address'))}
      {field('accounts', t('send.accounts'), t('send.accountsHint'))}
      <ErrorMessage text={action.errorAt()} />
      <div class="buttons">
        <button type="button" onClick={cancel}>
          {t('send.cancel')}
        </button>
        <button type="submit" class="primary" data-testid="submit" disabled={action.isBusy}>
          {t('send.save')}
        </button>
      </div>
      {first.name && (
        <button
          type="button"
          class="destructive"
          data-testid="remove-contact"
          onClick={isRemoving ? remove : () => setRemoving(true)}
        >
          {isRemoving ? t('send.confirmRemove') : t('send.remove')}
        </button>
      )}
    </Form>
  );
}

function formOf(contact: Contact, networks: Network[]): ContactForm {
  const { id, name, networkId, address } = contact;
  const { spelling } = networks.find((known) => known.id === networkId) ?? {};
  const accounts = accountIdsOf(contact).join(', ');
  return { id, name, networkId, address: spellAddress(address, spelling), accounts };
}

/** The contact whose form is open. A new one has the network that it starts on. */
type Editing = { id: string; newOn?: string } | undefined;

export function ContactsPage({ wallet, network, query }: ScreenProps): VNode {
  const { value: contacts, error } = useStored(listContacts);
  const [editing, changeEditing] = useDraft<Editing>('contacts', undefined, { errands: ERRANDS });
  const setEditing = (next: Editing): void => changeEditing(() => next);
  const [count, setCount] = useState(PAGE_SIZE);
  const back =
    cameFrom('/send') ?? (query.has('network') ? `#/send?network=${network.id}` : '#/settings');
  const stored = contacts?.find(({ id }) => id === editing?.id);
  // One that has been removed elsewhere has no form, which would bring it back.
  const first = editing?.newOn
    ? { id: editing.id, networkId: editing.newOn, name: '', address: '' }
    : stored && formOf(stored, wallet.networks);
  if (first) {
    return (
      <Page title={first.name ? t('send.editContact') : t('send.newContact')} back={back}>
        <ContactEditor
          key={first.id}
          first={first}
          networks={wallet.networks}
          onDone={() => setEditing(undefined)}
        />
      </Page>
    );
  }

  function row(contact: Contact): VNode {
    const { id, name, networkId, address } = contact;
    const { accounts, address: spelt } = formOf(contact, wallet.networks);
    const home = wallet.networks.find((known) => known.id === networkId);
    return (
      <li key={id} data-testid="contact">
        <div class="line">
          <Identicon address={address} />
          <span class="grow">
            <bdi class="strong">{visible(name)}</bdi>
            <span class="hint">
              {visible(home?.name ?? networkId)}
              {accounts && ` · ${visible(accounts)}`}
            </span>
          </span>
          <button
            type="button"
            class="small"
            data-testid="edit-contact"
            aria-label={t('send.editNamed', { name: visible(name) })}
            onClick={() => setEditing({ id })}
          >
            {t('send.edit')}
          </button>
        </div>
        <p class="muted contact-address">
          <GroupedAddress spelt={spelt} />
        </p>
      </li>
    );
  }
  const add = (): void => setEditing({ id: crypto.randomUUID(), newOn: network.id });

  return (
    <Page title={t('send.addressBook')} back={back}>
      <button type="button" class="primary" data-testid="add-contact" onClick={add}>
        {t('send.addContact')}
      </button>
      <ErrorMessage text={error} />
      {!contacts && !error && <output class="empty">{t('send.readingAddressBook')}</output>}
      {contacts?.length === 0 && (
        <p class="panel empty" data-testid="no-contacts">
          {t('send.noContacts')}
        </p>
      )}
      {contacts?.[0] && <ul class="panel list">{contacts.slice(0, count).map(row)}</ul>}
      {contacts?.[count] && (
        <button type="button" onClick={() => setCount(count + PAGE_SIZE)}>
          {t('send.showMore')}
        </button>
      )}
    </Page>
  );
}
