/** Waits for a condition, and gives its first truthy value. */
export async function until<T>(what: string, probe: () => T | Promise<T>, timeoutMs = 60_000) {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    const value = await probe();
    if (value) return value;
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}.`);
    await new Promise((wake) => setTimeout(wake, 25));
  }
}
