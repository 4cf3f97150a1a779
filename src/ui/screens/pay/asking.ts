import { useEffect, useState } from 'preact/hooks';
import { Code, type ErrorData, toErrorData } from '../../../model/errors.ts';

const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 30_000;

/** Calls `ask` again after the wait that it gives, or after a failure that may pass. Starts over when `key` changes. */
export function useAsking(
  ask: () => Promise<number | undefined>,
  key: string,
): ErrorData | undefined {
  const [failure, setFailure] = useState<ErrorData>();
  useEffect(() => {
    let isCurrent = true;
    async function run(): Promise<void> {
      let retryMs = FIRST_RETRY_MS;
      while (isCurrent) {
        const { waitMs, error } = await ask().then(
          (asked) => ({ waitMs: asked, error: undefined }),
          (cause: unknown) => ({ waitMs: retryMs, error: toErrorData(cause) }),
        );
        if (isCurrent) setFailure(error);
        if (waitMs === undefined || (error && error.code !== Code.unavailable)) return;
        retryMs = error ? Math.min(retryMs * 2, LONGEST_RETRY_MS) : FIRST_RETRY_MS;
        await new Promise((wake) => setTimeout(wake, waitMs));
      }
    }
    setFailure(undefined);
    void run();
    return () => {
      isCurrent = false;
    };
  }, [key]);
  return failure;
}
