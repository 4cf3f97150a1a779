import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { readPhrase } from '../../../keys/phrase.ts';
import { CardPage } from '../../components/card-page.tsx';
import { SecretField } from '../../components/fields.tsx';
import { useForm } from '../../form-state.ts';
import { ImportNotices, usePhraseOptions } from '../accounts/phrase-options.tsx';
import { PasswordForm } from './password-form.tsx';
import { t } from './words.ts';

export function ImportPhrase({ onBack }: { onBack(): void }): VNode {
  const form = useForm();
  const [text, setText] = useState('');
  const { fields, ...options } = usePhraseOptions(form);
  return (
    <CardPage title={t('setup.importRecoveryPhrase')}>
      <ImportNotices />
      <PasswordForm
        form={form}
        readSource={() => form.at('phrase', () => ({ phrase: readPhrase(text), ...options }))}
        submitLabel={t('setup.import')}
        onBack={onBack}
      >
        <SecretField
          form={form}
          id="phrase"
          label={t('setup.phrase')}
          hint={t('setup.onlyKey')}
          rows={3}
          value={text}
          onInput={setText}
        />
        {fields}
      </PasswordForm>
    </CardPage>
  );
}
