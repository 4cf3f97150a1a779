import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { RESET_WORD } from '../../../features/security/reset-word.ts';
import { listAccounts } from '../../../state/accounts/store.ts';
import { CardPage } from '../../components/card-page.tsx';
import { Submit } from '../../components/fields.tsx';
import { Form, TextField } from '../../components/form.tsx';
import { WarningBox } from '../../components/messages.tsx';
import { useForm } from '../../form-state.ts';
import { useStored } from '../../hooks.ts';
import { call } from '../../worker.ts';
import { phraseIdsOf } from '../accounts/shared.ts';
import '../accounts/accounts.css';

const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Counts alone, as this screen needs no password. */
async function describeSecrets(): Promise<string | undefined> {
  const accounts = await listAccounts();
  if (accounts.length === 0) return undefined;
  const phrases = counted(phraseIdsOf(accounts).length, 'recovery phrase');
  const keys = counted(accounts.filter(({ isSingleKey }) => isSingleKey).length, 'imported key');
  return `This wallet holds ${phrases} and ${keys}.`;
}

export function ResetPage(): VNode {
  const form = useForm();
  const [confirmation, setConfirmation] = useState('');
  const secrets = useStored(describeSecrets);
  const leave = (): void => {
    location.hash = '#/';
  };
  const reset = (): Promise<void> =>
    form.at('confirmation', () => call('reset', { confirmation })).then(leave);
  return (
    <CardPage title="Reset Valise">
      <p class="muted">
        Nobody can recover a forgotten password. A reset erases Valise's data in this browser, so
        that you can import your recovery phrase and choose a new one.
      </p>
      <WarningBox
        level="danger"
        text={`This cannot be undone. Funds whose phrase or key you have nowhere else are lost for good. ${secrets.value ?? ''}`}
      />
      <section data-testid="losses">
        <h2>Your recovery phrase will not bring back</h2>
        <ul class="points">
          <li>Imported keys and keystores, and the funds that they hold</li>
          <li>Your other recovery phrases, and any BIP-39 passphrase</li>
          <li>Account names, watch-only addresses and custom paths</li>
          <li>Contacts, added networks and tokens, connected sites, activity and settings</li>
          <li>The ledger that keeps a payment file from being paid twice</li>
        </ul>
      </section>
      <p class="hint">A backup file has all of these, but needs the password it was made with.</p>
      <Form onSubmit={() => form.run(reset)}>
        <TextField
          label={`Type “${RESET_WORD}” to confirm`}
          testId="confirmation"
          error={form.errorAt('confirmation')}
          value={confirmation}
          onInput={setConfirmation}
        />
        <Submit form={form} label="Erase everything" isDestructive onBack={leave} />
      </Form>
    </CardPage>
  );
}
