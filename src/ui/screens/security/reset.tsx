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
import { t } from './words.ts';
import '../accounts/accounts.css';

/** Counts alone, as this screen needs no password. */
async function describeSecrets(): Promise<string | undefined> {
  const accounts = await listAccounts();
  if (accounts.length === 0) return undefined;
  return t('security.holds', {
    phrases: phraseIdsOf(accounts).length,
    keys: accounts.filter(({ isSingleKey }) => isSingleKey).length,
  });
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
    <CardPage title={t('security.resetValise')}>
      <p class="muted">{t('security.resetIntro')}</p>
      <WarningBox
        level="danger"
        text={t('security.resetWarning', { holds: secrets.value ?? '' })}
      />
      <section data-testid="losses">
        <h2>{t('security.losses')}</h2>
        <ul class="points">
          <li>{t('security.losesKeys')}</li>
          <li>{t('security.losesPhrases')}</li>
          <li>{t('security.losesNames')}</li>
          <li>{t('security.losesRecords')}</li>
          <li>{t('security.losesLedger')}</li>
        </ul>
      </section>
      <p class="hint">{t('security.backupHasAll')}</p>
      <Form onSubmit={() => form.run(reset)}>
        <TextField
          label={t('security.typeToConfirm', { word: RESET_WORD })}
          testId="confirmation"
          error={form.errorAt('confirmation')}
          value={confirmation}
          onInput={setConfirmation}
        />
        <Submit form={form} label={t('security.eraseEverything')} isDestructive onBack={leave} />
      </Form>
    </CardPage>
  );
}
