import { Code, CodedError } from '../../lib/errors.ts';
import type { KdfSettings } from '../../transport/screen-calls.ts';

/** Lends out the key that a password makes, and wipes it afterwards. */
export async function withPasswordKey(
  { password, kdf }: { password: string; kdf: KdfSettings },
  onProgress: (fraction: number) => void,
  use: (key: Uint8Array) => Promise<void>,
): Promise<void> {
  const worker = new Worker(new URL('./derive.worker.ts', import.meta.url), { type: 'module' });
  const key = await new Promise<Uint8Array>((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<number | Uint8Array>) =>
      typeof data === 'number' ? onProgress(data) : resolve(data);
    worker.onerror = () =>
      reject(
        new CodedError(
          Code.internal,
          'The password could not be processed. Close some tabs and try again.',
        ),
      );
    // Keyboards spell the same accented letter in different ways.
    const bytes = new TextEncoder().encode(password.normalize('NFKC'));
    worker.postMessage({ password: bytes, kdf }, [bytes.buffer]);
  }).finally(() => worker.terminate());
  await use(key).finally(() => key.fill(0));
}
