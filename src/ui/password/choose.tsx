// Choosing a password: at set-up, at a change, and for a keystore file.

import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { refusal } from '../../model/refusal.ts';
import { say } from '../../model/words/say.ts';
import { SecretField } from '../components/fields.tsx';
import type { FormState } from '../form-state.ts';
import { t } from '../words.ts';
import { MIN_PASSWORD_LENGTH, passwordStrength } from './strength.ts';

function strengthText(strength: number): string | undefined {
  return [
    t('ui.passwordTooShort', { least: MIN_PASSWORD_LENGTH }),
    t('ui.passwordWeak'),
    t('ui.passwordFair'),
    t('ui.passwordStrong'),
  ][strength];
}

interface NewPassword {
  fields: VNode;
  /** Gives the password, or shows what is wrong at its field. */
  read(): Promise<string>;
}

export function useNewPassword(form: FormState, label = t('ui.newPassword')): NewPassword {
  const [password, setPassword] = useState('');
  const [again, setAgain] = useState('');
  const strength = passwordStrength(password);
  return {
    fields: (
      <>
        <SecretField
          form={form}
          id="password"
          label={label}
          value={password}
          onInput={setPassword}
        />
        <p class="strength" data-strength={strength} data-testid="strength" aria-live="polite">
          {strengthText(strength)}
        </p>
        <SecretField
          form={form}
          id="password-again"
          label={t('ui.samePasswordAgain')}
          value={again}
          onInput={setAgain}
        />
      </>
    ),
    async read() {
      await form.at('password', () => {
        if (strength === 0) throw refusal(say('password.tooShort', { least: MIN_PASSWORD_LENGTH }));
      });
      await form.at('password-again', () => {
        if (again !== password) throw refusal(say('password.differs'));
      });
      return password;
    },
  };
}
