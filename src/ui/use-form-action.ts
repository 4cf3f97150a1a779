import { useState } from 'preact/hooks';
import { toErrorData } from '../lib/errors.ts';
import { fieldOf } from '../lib/typed.ts';
import { useAction } from './hooks.ts';

export interface FormAction {
  run(task: () => Promise<unknown>): void;
  isBusy: boolean;
  /** With no field: the error that belongs to none. */
  errorAt(field?: string): string | undefined;
  clear(): void;
}

/** A form's action, whose error goes to the field that the worker names. Focus follows it. */
export function useFormAction(): FormAction {
  const action = useAction();
  const [problem, setProblem] = useState<{ field?: string; text: string }>();
  function fail(error: unknown): void {
    setProblem({ field: fieldOf(error), text: toErrorData(error).message });
    requestAnimationFrame(() =>
      document.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus(),
    );
  }
  return {
    isBusy: action.isBusy,
    run: (task) =>
      action.run(() => {
        setProblem(undefined);
        return task().catch(fail);
      }),
    errorAt: (field) => (problem?.field === field ? problem?.text : undefined),
    clear: () => setProblem(undefined),
  };
}
