// Gives an account id from the table to a contact, new or old.
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Network } from '../../../model/network.ts';
import { spellAddress } from '../../../model/spelling.ts';
import { visible } from '../../../model/visible.ts';
import { accountIdsOf, listContacts } from '../../../state/contacts.ts';
import { GroupedAddress } from '../../components/address.tsx';
import { Form, TextField } from '../../components/form.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { useForm } from '../../form-state.ts';
import { useStored } from '../../hooks.ts';
import { call } from '../../worker.ts';
import { t } from './words.ts';

interface Props {
  account: string;
  /** The creditor's, as the file has it. */
  name: string;
  network: Network;
  onDone(): void;
}

export function AssignAccount({ account, name, network, onDone }: Props): VNode {
  const stored = useStored(listContacts);
  const contacts = stored.value?.filter(({ networkId }) => networkId === network.id) ?? [];
  const [fresh, setFresh] = useState({ id: crypto.randomUUID(), name, address: '' });
  const [chosenId, setChosenId] = useState('');
  const chosen = contacts.find(({ id }) => id === chosenId);
  const form = useForm();
  const select = useRef<HTMLSelectElement>(null);
  useLayoutEffect(() => select.current?.focus(), []);

  const known = chosen && {
    ...{ id: chosen.id, name: chosen.name, accounts: accountIdsOf(chosen).join() },
    address: spellAddress(chosen.address, network.spelling),
  };
  const contact = { ...(known ?? fresh), networkId: network.id, assigned: account };
  const field = (part: 'name' | 'address'): VNode => (
    <TextField
      label={t(`payFile.assign.${part}`)}
      testId={`contact-${part}`}
      value={fresh[part]}
      error={form.errorAt(part)}
      onInput={(text) => setFresh((before) => ({ ...before, [part]: text }))}
    />
  );
  const hidden = known && (form.errorAt('name') ?? form.errorAt('address'));
  return (
    <Form onSubmit={() => form.run(() => call('saveContact', contact).then(onDone))}>
      <label class="field">
        <span>{t('payFile.assign.contact', { account: visible(account) })}</span>
        <select
          ref={select}
          data-testid="assign-contact"
          value={chosenId}
          onChange={(event) => {
            form.clear();
            setChosenId(event.currentTarget.value);
          }}
        >
          <option value="">{t('payFile.assign.new')}</option>
          {contacts.map((one) => (
            <option key={one.id} value={one.id}>
              {visible(one.name)}
            </option>
          ))}
        </select>
      </label>
      {!known && field('name')}
      {known ? <GroupedAddress spelt={known.address} /> : field('address')}
      <p class="hint">{t('payFile.assign.hint', { network: visible(network.name) })}</p>
      <ErrorMessage text={stored.error ?? form.errorAt() ?? form.errorAt('accounts') ?? hidden} />
      <div class="buttons">
        <button type="button" onClick={onDone}>
          {t('payFile.assign.cancel')}
        </button>
        <button type="submit" class="primary" data-testid="assign-submit" disabled={form.isBusy}>
          {t('payFile.assign.save')}
        </button>
      </div>
    </Form>
  );
}
