// The decoder, off the page's thread. As a worker it is also one file for every page that scans.
import { decodeQR } from 'qr/decode.js';

export interface Picture {
  image: ImageData;
  /** How long further tries may take, after a first look has found nothing. */
  timeLimit: number;
}

addEventListener('message', ({ data: { image, timeLimit } }: MessageEvent<Picture>) => {
  try {
    postMessage(decodeQR(image, { effort: Number.POSITIVE_INFINITY, timeLimit }));
  } catch {
    postMessage('');
  }
});
