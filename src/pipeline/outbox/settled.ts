import type { Activity } from './store.ts';

const listeners: ((record: Activity) => void)[] = [];

/** For what a transaction's end concerns, but the tracker must not import. */
export function onSettled(listener: (record: Activity) => void): void {
  listeners.push(listener);
}

export function tellSettled(record: Activity): void {
  for (const listener of listeners) listener(record);
}
