import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Code, CodedError } from '../../../lib/errors.ts';
import { Form, SecretInput } from '../../components/form.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { reloadScreens, useAction } from '../../hooks.ts';
import { withPasswordKey } from '../../password/derive.ts';
import { MIN_PASSWORD_LENGTH, passwordStrength } from '../../password/strength.ts';
import { call } from '../../worker.ts';

const STRENGTHS = [
  `At least ${MIN_PASSWORD_LENGTH} characters. It unlocks Valise in this browser only.`,
  'Weak. A few unrelated words would be far stronger.',
  'Fair. Longer is stronger.',
  'Strong.',
];

interface Props {
  /** Gives what the vault is made from, or throws what is wrong with it. */
  readSource(): { phrase: string; coinType?: number };
  submitLabel: string;
  onBack(): void;
  /** Fields that come before the password. */
  children?: ComponentChildren;
}

/** The last step of both ways to set up. */
export function PasswordForm({ readSource, submitLabel, onBack, children }: Props): VNode {
  const [password, setPassword] = useState('');
  const [again, setAgain] = useState('');
  const [progress, setProgress] = useState(0);
  const action = useAction();
  const strength = passwordStrength(password);

  async function setUp(): Promise<void> {
    const source = readSource();
    if (strength === 0) {
      throw new CodedError(
        Code.invalidParams,
        `The password needs at least ${MIN_PASSWORD_LENGTH} characters.`,
      );
    }
    if (again !== password)
      throw new CodedError(Code.invalidParams, 'The two passwords differ. Type them again.');
    setProgress(0);
    const status = await call('status');
    if (status.state === 'empty') {
      const { kdf } = status;
      await withPasswordKey({ password, kdf }, setProgress, (key) =>
        call('setUp', { ...source, kdf, key }),
      );
    }
    reloadScreens();
  }

  return (
    <Form onSubmit={() => action.run(setUp)}>
      {children}
      <SecretInput
        label="New password"
        testId="password"
        type="password"
        value={password}
        onInput={setPassword}
      />
      <p class="strength" data-strength={strength} data-testid="strength" aria-live="polite">
        {STRENGTHS[strength]}
      </p>
      <SecretInput
        label="The same password again"
        testId="password-again"
        type="password"
        value={again}
        onInput={setAgain}
      />
      <ErrorMessage text={action.error} />
      <div class="buttons">
        <button type="button" onClick={onBack} disabled={action.isBusy}>
          Back
        </button>
        <button type="submit" class="primary" data-testid="submit" disabled={action.isBusy}>
          {action.isBusy ? 'Encrypting…' : submitLabel}
        </button>
      </div>
      {action.isBusy && <progress aria-label="Encrypting the vault" value={progress} />}
    </Form>
  );
}
