import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useAction } from '../hooks.ts';
import { t } from '../words.ts';
import { ErrorMessage } from './messages.tsx';

interface Props {
  label: string;
  testId: string;
  /** What will happen, shown before it does. */
  consequence: string;
  onConfirm(): Promise<unknown>;
  isSmall?: boolean;
}

/** A button for what cannot be undone. It asks once more, in place. */
export function ConfirmButton({ label, testId, consequence, onConfirm, isSmall }: Props): VNode {
  const [isAsking, setAsking] = useState<boolean>();
  const action = useAction();
  const safeButton = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => {
    if (isAsking !== undefined) safeButton.current?.focus();
  }, [isAsking]);
  if (!isAsking) {
    return (
      <button
        type="button"
        class={isSmall ? 'small' : 'destructive'}
        data-testid={testId}
        ref={safeButton}
        onClick={() => setAsking(true)}
      >
        {label}
      </button>
    );
  }
  return (
    <section class="panel stack" aria-label={label}>
      <p role="alert">{consequence}</p>
      <ErrorMessage text={action.error} />
      <div class="buttons">
        <button type="button" ref={safeButton} onClick={() => setAsking(false)}>
          {t('ui.keep')}
        </button>
        <button
          type="button"
          class="destructive"
          data-testid="confirm"
          onClick={() => action.run(() => onConfirm().then(() => setAsking(false)))}
        >
          {label}
        </button>
      </div>
    </section>
  );
}
