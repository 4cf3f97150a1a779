// A keystore's scrypt or pbkdf2, off the page's thread.
import type { KeystoreKdf } from '../../features/keystore/fields.ts';
import { stretch } from '../../features/keystore/stretch.ts';

addEventListener(
  'message',
  ({ data }: MessageEvent<{ password: Uint8Array; kdf: KeystoreKdf }>) => {
    let reported = 0;
    const report = (fraction: number): void => {
      if (fraction < reported + 0.01) return;
      reported = fraction;
      postMessage(fraction);
    };
    stretch(data.password, data.kdf, report)
      .finally(() => data.password.fill(0))
      // A rejection alone would not reach the page, which would wait for ever.
      .then((key) => postMessage(key, { transfer: [key.buffer] }), reportError);
  },
);
