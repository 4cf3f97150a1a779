import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Payer } from '../../../features/payment-files/payer.ts';
import { Code, type ErrorData } from '../../../model/errors.ts';
import { encode } from '../../../platform/codec.ts';
import type { Job, Reading } from './reader.worker.ts';

export type Source = Job['source'];

/** Neither while it reads. */
interface Result {
  reading?: Reading;
  error?: ErrorData;
}

const CRASHED = {
  code: Code.internal,
  message: 'The file could not be processed. Close some tabs and choose it again.',
};

/** Reads a source once, and checks it again whenever a currency or an IBAN changes. */
export function useReading(source: Source | undefined, payer: Payer | undefined): Result {
  const terms = payer && encode([[...payer.assets], [...payer.ibans]]);
  const [result, setResult] = useState<Result & { source?: Source; terms?: string }>({});
  const last = useRef(result);
  last.current = result;
  useLayoutEffect(() => {
    if (!source || !payer) return undefined;
    const worker = new Worker(new URL('./reader.worker.ts', import.meta.url), { type: 'module' });
    const end = (found: Result): void => {
      worker.terminate();
      setResult({ ...found, source, terms });
    };
    worker.onmessage = ({ data }: MessageEvent<Result>) => end(data);
    worker.onerror = () => end({ error: CRASHED });
    // The file may have changed on disk since, and the table must not change with it.
    const sheet = last.current.source === source && last.current.reading?.sheet;
    worker.postMessage({ source: sheet ? { sheet } : source, payer } satisfies Job);
    return () => worker.terminate();
  }, [source, terms]);
  return result.source === source && result.terms === terms ? result : {};
}
