import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Submit } from '../../components/fields.tsx';
import { Form } from '../../components/form.tsx';
import type { FormState } from '../../form-state.ts';
import { t } from './words.ts';
import '../accounts/accounts.css';

interface Props {
  form: FormState;
  label: string;
  /** Does the work, and says what was done. */
  task(): Promise<string>;
  children: ComponentChildren;
}

/** A form that encrypts something, and gives way to a sentence when that is done. */
export function TaskForm({ form, label, task, children }: Props): VNode {
  const [outcome, setOutcome] = useState<string>();
  if (outcome) {
    return (
      <>
        <p class="panel done" role="alert" data-testid="done">
          {outcome}
        </p>
        <a class="button" href="#/">
          {t('security.backToWallet')}
        </a>
      </>
    );
  }
  return (
    <Form onSubmit={() => form.run(async () => setOutcome(await task()))}>
      {children}
      <Submit form={form} label={label} busyLabel={t('security.encrypting')} />
    </Form>
  );
}
