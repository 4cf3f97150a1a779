import { useLayoutEffect, useState } from 'preact/hooks';
import { blameField, fieldOf } from '../model/field-error.ts';
import { useAction } from './hooks.ts';
import { errorText } from './words.ts';

/** A form whose work takes a while, and whose errors belong to its fields. */
export interface FormState {
  run(task: () => Promise<unknown>): void;
  /** Runs one step. If it fails, its message shows at that field. */
  at<T>(field: string, step: () => T | Promise<T>): Promise<T>;
  /** With no field: the error that belongs to none. */
  errorAt(field?: string): string | undefined;
  clear(): void;
  isBusy: boolean;
  /** Absent until a step reports some. */
  progress?: number;
  setProgress(fraction: number): void;
}

/** An error goes to the field that a step or the worker names, and focus follows it. */
export function useForm(): FormState {
  const action = useAction();
  const [progress, setProgress] = useState<number>();
  const [problem, setProblem] = useState<{ field?: string; text: string }>();
  useLayoutEffect(() => {
    if (problem) document.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
  }, [problem]);
  return {
    run: (task) =>
      action.run(async () => {
        setProblem(undefined);
        setProgress(undefined);
        try {
          await task();
        } catch (error) {
          setProblem({ field: fieldOf(error), text: errorText(error) });
        }
      }),
    async at(field, step) {
      try {
        return await step();
      } catch (error) {
        throw fieldOf(error) ? error : blameField(field, error);
      }
    },
    errorAt: (field) => (problem?.field === field ? problem?.text : undefined),
    clear: () => setProblem(undefined),
    isBusy: action.isBusy,
    progress,
    setProgress,
  };
}
