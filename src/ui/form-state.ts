import { useRef, useState } from 'preact/hooks';
import { useAction } from './hooks.ts';

/** A form whose work takes a while, and whose errors belong to its fields. */
export interface FormState {
  run(task: () => Promise<unknown>): void;
  /** Runs one step. If it fails, its message shows at that field. */
  at<T>(field: string, step: () => T | Promise<T>): Promise<T>;
  /** With no field: the error of a step that has none. */
  errorAt(field?: string): string | undefined;
  isBusy: boolean;
  /** Absent until a step reports some. */
  progress?: number;
  setProgress(fraction: number): void;
}

export function useForm(): FormState {
  const action = useAction();
  const [progress, setProgress] = useState<number>();
  const failedField = useRef<string | undefined>(undefined);
  return {
    run: (task) =>
      action.run(() => {
        failedField.current = undefined;
        setProgress(undefined);
        return task();
      }),
    async at(field, step) {
      try {
        return await step();
      } catch (error) {
        failedField.current ??= field;
        throw error;
      }
    },
    errorAt: (field) => (field === failedField.current ? action.error : undefined),
    isBusy: action.isBusy,
    progress,
    setProgress,
  };
}
