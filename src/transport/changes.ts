// Tells open screens to read stored state again. Only our own pages share this channel's origin,
// and a message on it does not wake the worker.
const CHANNEL = 'valise-changes';

let sender: BroadcastChannel | undefined;

export function announceChange(): void {
  sender ??= new BroadcastChannel(CHANNEL);
  sender.postMessage(null);
}

export function onChange(listener: () => void): () => void {
  const channel = new BroadcastChannel(CHANNEL);
  channel.onmessage = listener;
  return () => channel.close();
}
