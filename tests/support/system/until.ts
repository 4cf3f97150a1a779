/** Waits for a condition, and gives its first truthy value. */
export async function until<T>(what: string, probe: () => T | Promise<T>, timeoutMs = 60_000) {
  const deadline = Date.now() + timeoutMs;
  // Asking a browser costs processor time, which a long wait would take from what it waits for.
  for (let pauseMs = 15; ; pauseMs = Math.min(pauseMs * 1.5, 150)) {
    const value = await probe();
    if (value) return value;
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}.`);
    await new Promise((wake) => setTimeout(wake, pauseMs));
  }
}
