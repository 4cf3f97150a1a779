import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { readPhrase } from '../../../keys/phrase.ts';
import { CardPage } from '../../components/card-page.tsx';
import { SecretField } from '../../components/fields.tsx';
import { useForm } from '../../form-state.ts';
import { ImportNotices, usePhraseOptions } from '../accounts/phrase-options.tsx';
import { PasswordForm } from './password-form.tsx';

export function ImportPhrase({ onBack }: { onBack(): void }): VNode {
  const form = useForm();
  const [text, setText] = useState('');
  const { fields, ...options } = usePhraseOptions(form);
  return (
    <CardPage title="Import a recovery phrase">
      <ImportNotices />
      <PasswordForm
        form={form}
        readSource={() => form.at('phrase', () => ({ phrase: readPhrase(text), ...options }))}
        submitLabel="Import"
        onBack={onBack}
      >
        <SecretField
          form={form}
          id="phrase"
          label="Recovery phrase, 12 to 24 words"
          hint="Only a key or a keystore? Create a new wallet, then import it."
          rows={3}
          value={text}
          onInput={setText}
        />
        {fields}
      </PasswordForm>
    </CardPage>
  );
}
