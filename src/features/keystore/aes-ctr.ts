/** In counter mode, encrypting and decrypting are the same. */
export async function aesCtr(
  stretched: Uint8Array,
  iv: Uint8Array,
  data: Uint8Array,
): Promise<Uint8Array> {
  const raw = stretched.subarray(0, 16) as BufferSource;
  const key = await crypto.subtle.importKey('raw', raw, 'AES-CTR', false, ['encrypt']);
  const settings = { name: 'AES-CTR', counter: iv as BufferSource, length: 128 };
  return new Uint8Array(await crypto.subtle.encrypt(settings, key, data as BufferSource));
}
