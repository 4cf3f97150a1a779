// Argon2id, off the page's thread. The page ends this worker afterwards, which frees its memory.
// Version 2 of @noble/hashes does it in a third of the time of the version that viem pins.
import { argon2id } from 'noble-hashes-2/argon2.js';
import type { KdfSettings } from '../../model/kdf.ts';

addEventListener(
  'message',
  ({ data }: MessageEvent<{ password: Uint8Array; kdf: KdfSettings }>) => {
    const { password, kdf } = data;
    let percent = 0;
    const key = argon2id(password, kdf.salt, {
      m: kdf.memoryKiB,
      t: kdf.passes,
      p: kdf.lanes,
      dkLen: 32,
      onProgress(fraction) {
        if (fraction * 100 >= percent + 1) postMessage(++percent / 100);
      },
    });
    password.fill(0);
    postMessage(key, { transfer: [key.buffer] });
  },
);
