export async function wiping<T>(
  secret: Uint8Array,
  use: (secret: Uint8Array) => T | Promise<T>,
): Promise<T> {
  try {
    return await use(secret);
  } finally {
    secret.fill(0);
  }
}
