import type { KeystoreKdf } from '../../features/keystore/fields.ts';
import { Code, CodedError } from '../../model/errors.ts';
import type { KdfSettings } from '../../model/kdf.ts';
import { say } from '../../model/words/say.ts';

type OnProgress = (fraction: number) => void;

/** Each worker answers with fractions, then the key. Ending it frees its memory. */
function derive(
  worker: Worker,
  { password, kdf }: { password: string; kdf: KdfSettings | KeystoreKdf },
  onProgress: OnProgress,
): Promise<Uint8Array> {
  onProgress(0);
  return new Promise<Uint8Array>((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<number | Uint8Array>) =>
      typeof data === 'number' ? onProgress(data) : resolve(data);
    worker.onerror = () => reject(new CodedError(Code.internal, say('password.notProcessed')));
    const bytes = new TextEncoder().encode(password);
    worker.postMessage({ password: bytes, kdf }, [bytes.buffer]);
  }).finally(() => worker.terminate());
}

/** Lends out the key that a password makes, and wipes it afterwards. */
export async function withPasswordKey<T>(
  { password, kdf }: { password: string; kdf: KdfSettings },
  onProgress: OnProgress,
  use: (key: Uint8Array) => Promise<T>,
): Promise<T> {
  const worker = new Worker(new URL('./derive.worker.ts', import.meta.url), { type: 'module' });
  // Keyboards spell the same accented letter in different ways.
  const key = await derive(worker, { password: password.normalize('NFKC'), kdf }, onProgress);
  return use(key).finally(() => key.fill(0));
}

export function stretchInWorker(
  onProgress: OnProgress,
): (password: string, kdf: KeystoreKdf) => Promise<Uint8Array> {
  return (password, kdf) => {
    const worker = new Worker(new URL('./keystore.worker.ts', import.meta.url), { type: 'module' });
    return derive(worker, { password, kdf }, onProgress);
  };
}
