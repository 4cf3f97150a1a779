import { useLayoutEffect, useState } from 'preact/hooks';
import type { Payer } from '../../../features/payment-files/payer.ts';
import type { Sheet } from '../../../features/payment-files/sheet.ts';
import { Code, CodedError, type ErrorData, toProblem } from '../../../model/errors.ts';
import { say } from '../../../model/words/say.ts';
import { encode } from '../../../platform/codec.ts';
import type { Job, Reading } from './reader.worker.ts';

export type Source = Job['source'];

/** Neither while it reads. */
interface Result {
  reading?: Reading;
  error?: ErrorData;
}

const CRASHED = toProblem(new CodedError(Code.internal, say('files.crashed')));

/** A file may change on disk after it is read, and its table must not change with it. */
const sheets = new WeakMap<Source, Sheet>();

/** Reads a source once, and checks it again whenever a currency or a contact changes. */
export function useReading(source: Source | undefined, payer: Payer | undefined): Result {
  const terms = payer && encode([[...payer.assets], [...payer.accounts], [...payer.elsewhere]]);
  const [result, setResult] = useState<Result & { source?: Source; terms?: string }>({});
  useLayoutEffect(() => {
    if (!source || !payer) return undefined;
    const worker = new Worker(new URL('./reader.worker.ts', import.meta.url), { type: 'module' });
    const end = (found: Result): void => {
      worker.terminate();
      if (found.reading) sheets.set(source, found.reading.sheet);
      setResult({ ...found, source, terms });
    };
    worker.onmessage = ({ data }: MessageEvent<Result>) => end(data);
    worker.onerror = () => end({ error: CRASHED });
    const sheet = sheets.get(source);
    worker.postMessage({ source: sheet ? { sheet } : source, payer } satisfies Job);
    return () => worker.terminate();
  }, [source, terms]);
  return result.source === source && result.terms === terms ? result : {};
}
