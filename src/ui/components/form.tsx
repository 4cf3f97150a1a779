import type { ComponentChildren, VNode } from 'preact';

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
