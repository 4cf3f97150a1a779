import { useLayoutEffect, useState } from 'preact/hooks';
import { fieldOf } from '../lib/field-error.ts';
import { type Action, useAction } from './hooks.ts';

export interface FormAction extends Action {
  errorAt(field: string): string | undefined;
}

/** An action whose error may belong at one field. `error` is then empty, and focus goes there. */
export function useFormAction(): FormAction {
  const { run, isBusy, error } = useAction();
  const [field, setField] = useState<string>();
  useLayoutEffect(() => {
    if (error) document.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
  }, [error]);
  return {
    isBusy,
    error: field ? undefined : error,
    errorAt: (name) => (name === field ? error : undefined),
    run: (task) =>
      run(() =>
        task().catch((cause: unknown) => {
          setField(fieldOf(cause));
          throw cause;
        }),
      ),
  };
}
