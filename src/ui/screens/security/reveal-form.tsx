import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Submit } from '../../components/fields.tsx';
import { Form } from '../../components/form.tsx';
import { WarningBox } from '../../components/messages.tsx';
import { useForm } from '../../form-state.ts';
import { useConfirmation } from '../../password/confirm.tsx';

const SHOWN_MS = 3 * 60_000;

interface Props {
  secretName: string;
  /** Asks the worker for the secret, and draws it. */
  reveal(key: Uint8Array): Promise<VNode>;
}

/** Shows a secret once the password has been given, and not for long. */
export function RevealForm({ secretName, reveal }: Props): VNode {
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
      <WarningBox
        level="danger"
        text={`Anyone who sees this ${secretName} can take all that it holds. No honest site or support team ever asks for it.`}
      />
      {secret ? (
        // A translator would send the secret away.
        <div class="stack" translate={false}>
          {secret}
          <button type="button" data-testid="hide" onClick={hide}>
            Hide
          </button>
        </div>
      ) : (
        <Form onSubmit={() => form.run(async () => setSecret(await withKey(reveal)))}>
          {field}
          <Submit form={form} label={`Show the ${secretName}`} busyLabel="Checking…" />
        </Form>
      )}
    </>
  );
}
