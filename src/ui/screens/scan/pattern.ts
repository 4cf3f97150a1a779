import { refusal } from '../../../model/refusal.ts';
import { t } from './words.ts';

const DEADLINE_MS = 1000;

export function matchesPattern(pattern: string, text: string): Promise<boolean> {
  const worker = new Worker(new URL('./pattern.worker.ts', import.meta.url), { type: 'module' });
  return new Promise<boolean>((resolve, reject) => {
    const giveUp = (): void => reject(refusal(t('scan.unusable')));
    worker.onerror = giveUp;
    worker.onmessage = ({ data }: MessageEvent<boolean | 'ready'>) => {
      if (data !== 'ready') return resolve(data);
      setTimeout(giveUp, DEADLINE_MS);
      worker.postMessage([pattern, text]);
    };
  }).finally(() => worker.terminate());
}
