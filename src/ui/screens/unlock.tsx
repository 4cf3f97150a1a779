import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Code, CodedError } from '../../model/errors.ts';
import { CardPage } from '../components/card-page.tsx';
import { Form, SecretInput } from '../components/form.tsx';
import { ErrorMessage } from '../components/messages.tsx';
import { ResetLink } from '../components/reset-link.tsx';
import { reloadScreens, useAction } from '../hooks.ts';
import { withPasswordKey } from '../password/derive.ts';
import { t } from '../words.ts';
import { call } from '../worker.ts';

export function Unlock({ reason, children }: { reason?: string; children?: VNode }): VNode {
  const [password, setPassword] = useState('');
  const [progress, setProgress] = useState(0);
  const action = useAction();

  async function unlock(): Promise<void> {
    if (!password) throw new CodedError(Code.invalidParams, t('ui.enterYourPassword'));
    setProgress(0);
    const status = await call('status');
    if (status.state === 'locked') {
      await withPasswordKey({ password, kdf: status.kdf }, setProgress, (key) =>
        call('unlock', { key }),
      );
    }
    await reloadScreens();
  }

  return (
    <CardPage title={t('ui.unlockValise')}>
      {reason && <p class="muted">{reason}</p>}
      <Form onSubmit={() => action.run(unlock)}>
        <SecretInput
          label={t('ui.password')}
          testId="password"
          type="password"
          value={password}
          onInput={setPassword}
        />
        <ErrorMessage text={action.error} />
        <button type="submit" class="primary" data-testid="submit" disabled={action.isBusy}>
          {action.isBusy ? t('ui.unlocking') : t('ui.unlock')}
        </button>
        {action.isBusy && <progress aria-label={t('ui.checkingPassword')} value={progress} />}
      </Form>
      {children}
      <ResetLink label={t('ui.forgotPassword')} />
    </CardPage>
  );
}
