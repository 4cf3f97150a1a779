// Asking for the wallet's password again, before a secret leaves the vault.

import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { refusal } from '../../model/refusal.ts';
import { say } from '../../model/words/say.ts';
import { SecretField } from '../components/fields.tsx';
import type { FormState } from '../form-state.ts';
import { t } from '../words.ts';
import { call } from '../worker.ts';
import { withPasswordKey } from './derive.ts';

interface Confirmation {
  field: VNode;
  /** Lends out the typed password's key, for the worker to check. Failures show at the field. */
  withKey<T>(use: (key: Uint8Array) => Promise<T>): Promise<T>;
}

export function useConfirmation(form: FormState, label = t('ui.yourValisePassword')): Confirmation {
  const [password, setPassword] = useState('');
  const id = 'current-password';
  return {
    field: <SecretField form={form} id={id} label={label} value={password} onInput={setPassword} />,
    withKey: (use) =>
      form.at(id, async () => {
        if (!password) throw refusal(say('password.empty'));
        const { current } = await call('passwordSettings');
        const result = await withPasswordKey({ password, kdf: current }, form.setProgress, use);
        setPassword('');
        return result;
      }),
  };
}
