import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Submit } from '../../components/fields.tsx';
import { Form } from '../../components/form.tsx';
import { WarningBox } from '../../components/messages.tsx';
import { useForm } from '../../form-state.ts';
import { useConfirmation } from '../../password/confirm.tsx';
import { t } from './words.ts';

const SHOWN_MS = 3 * 60_000;
const WORDS = {
  phrase: { warning: 'security.phraseWarning', show: 'security.showPhrase' },
  key: { warning: 'security.keyWarning', show: 'security.showKey' },
} as const;

interface Props {
  kind: keyof typeof WORDS;
  /** Asks the worker for the secret, and draws it. */
  reveal(key: Uint8Array): Promise<VNode>;
}

/** Shows a secret once the password has been given, and not for long. */
export function RevealForm({ kind, reveal }: Props): VNode {
  const form = useForm();
  const { field, withKey } = useConfirmation(form);
  const [secret, setSecret] = useState<VNode>();
  const hide = (): void => setSecret(undefined);
  useEffect(() => {
    const timer = setTimeout(hide, SHOWN_MS);
    return () => clearTimeout(timer);
  }, [secret]);

  return (
    <>
      <WarningBox level="danger" text={t(WORDS[kind].warning)} />
      {secret ? (
        // A translator would send the secret away.
        <div class="stack" translate={false}>
          {secret}
          <button type="button" data-testid="hide" onClick={hide}>
            {t('security.hide')}
          </button>
        </div>
      ) : (
        <Form onSubmit={() => form.run(async () => setSecret(await withKey(reveal)))}>
          {field}
          <Submit form={form} label={t(WORDS[kind].show)} busyLabel={t('security.checking')} />
        </Form>
      )}
    </>
  );
}
