// AES-128, under the first 16 bytes of a stretched password.

const importKey = (stretched: Uint8Array, name: string, use: KeyUsage): Promise<CryptoKey> =>
  crypto.subtle.importKey('raw', stretched.subarray(0, 16) as BufferSource, name, false, [use]);

/** In counter mode, encrypting and decrypting are the same. */
export async function aesCtr(
  stretched: Uint8Array,
  iv: Uint8Array,
  data: Uint8Array,
): Promise<Uint8Array> {
  const key = await importKey(stretched, 'AES-CTR', 'encrypt');
  const settings = { name: 'AES-CTR', counter: iv as BufferSource, length: 128 };
  return new Uint8Array(await crypto.subtle.encrypt(settings, key, data as BufferSource));
}

/** Gives nothing if the padding is wrong. */
export async function openAesCbc(
  stretched: Uint8Array,
  iv: Uint8Array,
  data: Uint8Array,
): Promise<Uint8Array | undefined> {
  const key = await importKey(stretched, 'AES-CBC', 'decrypt');
  return crypto.subtle
    .decrypt({ name: 'AES-CBC', iv: iv as BufferSource }, key, data as BufferSource)
    .then(
      (plain) => new Uint8Array(plain),
      () => undefined,
    );
}
