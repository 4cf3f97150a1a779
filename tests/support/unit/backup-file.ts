// A backup's envelope, opened and forged with Node's own cipher. The wallet itself never hands a
// backup's secrets to its caller.
import { createCipheriv, createDecipheriv, createHash, randomBytes } from 'node:crypto';
import { decode, encode } from '../../../src/platform/codec.ts';

const headerOf = ({ name, memoryKiB, passes, lanes, salt }, version = 1) =>
  Buffer.from(['valise-backup', version, name, memoryKiB, passes, lanes, salt].join(' '));

export function openPayload(text, key) {
  const { version, kdf, iv, ciphertext } = JSON.parse(text);
  const bytes = Buffer.from(ciphertext, 'base64');
  const cipher = createDecipheriv('aes-256-gcm', key, Buffer.from(iv, 'hex'));
  cipher.setAAD(headerOf(kdf, version)).setAuthTag(bytes.subarray(-16));
  return decode(`${Buffer.concat([cipher.update(bytes.subarray(0, -16)), cipher.final()])}`);
}

export function sealPayload(payload, key, kdf) {
  const written = { ...kdf, salt: Buffer.from(kdf.salt).toString('hex') };
  const [header, iv] = [headerOf(written), randomBytes(12)];
  const cipher = createCipheriv('aes-256-gcm', key, iv).setAAD(header);
  const sealed = Buffer.concat([
    cipher.update(encode(payload)),
    cipher.final(),
    cipher.getAuthTag(),
  ]);
  return JSON.stringify({
    format: 'valise-backup',
    version: 1,
    kdf: written,
    iv: iv.toString('hex'),
    checksum: createHash('sha256').update(header).update(iv).update(sealed).digest('hex'),
    ciphertext: sealed.toString('base64'),
  });
}
