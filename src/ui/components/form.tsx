import type { ComponentChildren, VNode } from 'preact';
import { useId } from 'preact/hooks';
import { ErrorMessage } from './messages.tsx';

/** Browsers save form fields to disk to restore tabs, and may send them to a spell checker. */
export const SECRET_FIELD = {
  autocomplete: 'off',
  autocapitalize: 'off',
  spellcheck: false,
} as const;

export function Form({
  onSubmit,
  children,
}: {
  onSubmit(): void;
  children: ComponentChildren;
}): VNode {
  function submit(event: Event): void {
    event.preventDefault();
    onSubmit();
  }
  return (
    <form class="stack" autocomplete="off" noValidate onSubmit={submit}>
      {children}
    </form>
  );
}

interface SecretInputProps {
  label: string;
  testId: string;
  type: 'text' | 'password';
  value: string;
  onInput(value: string): void;
}

export function SecretInput({ label, testId, type, value, onInput }: SecretInputProps): VNode {
  return (
    <label class="field">
      <span>{label}</span>
      <input
        {...SECRET_FIELD}
        type={type as 'text'}
        data-testid={testId}
        value={value}
        onInput={(event) => onInput(event.currentTarget.value)}
      />
    </label>
  );
}

interface TextFieldProps {
  label: string;
  testId: string;
  value: string;
  onInput(value: string): void;
  /** Shown at the field, which keeps what was typed. */
  error?: string;
  hint?: string;
  inputMode?: 'decimal' | 'numeric' | 'url';
}

export function TextField({
  label,
  testId,
  value,
  onInput,
  error,
  hint,
  inputMode,
}: TextFieldProps): VNode {
  const noteId = useId();
  return (
    <div class="field-group">
      <label class="field">
        <span>{label}</span>
        <input
          {...SECRET_FIELD}
          inputMode={inputMode}
          data-testid={testId}
          aria-invalid={Boolean(error)}
          aria-describedby={noteId}
          value={value}
          onInput={(event) => onInput(event.currentTarget.value)}
        />
      </label>
      <div id={noteId}>
        {error ? <ErrorMessage text={error} /> : hint && <p class="hint">{hint}</p>}
      </div>
    </div>
  );
}
