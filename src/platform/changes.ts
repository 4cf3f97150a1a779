// Tells open screens to read stored state again. Only our own pages share this channel's origin,
// and a message on it does not wake the worker.
const CHANNEL = 'valise-changes';
const BURST = 20;
const PACE_MS = 300;

let sender: BroadcastChannel | undefined;

export function announceChange(): void {
  sender ??= new BroadcastChannel(CHANNEL);
  sender.postMessage(null);
}

/**
 * A payment run makes thousands of changes, and screens that read everything again after each would
 * halve its speed. So a burst is heard at once, and a flood at a slow pace, its last change included.
 */
export function onChange(listener: () => void): () => void {
  const channel = new BroadcastChannel(CHANNEL);
  let busyUntil = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;
  function hear(): void {
    timer = undefined;
    busyUntil = Math.max(busyUntil, performance.now()) + PACE_MS;
    listener();
  }
  channel.onmessage = () => {
    if (timer) return;
    const wait = busyUntil - performance.now() - BURST * PACE_MS;
    if (wait > 0) timer = setTimeout(hear, wait);
    else hear();
  };
  return () => {
    clearTimeout(timer);
    channel.close();
  };
}
