type Listener = (...args: unknown[]) => void;
type Subscribe = (event: string, listener: Listener) => unknown;

/** The part of Node's EventEmitter that dApps use. */
export interface Emitter {
  on: Subscribe;
  addListener: Subscribe;
  prependListener: Subscribe;
  once: Subscribe;
  off: Subscribe;
  removeListener: Subscribe;
  removeAllListeners(event?: string): unknown;
  setMaxListeners(): unknown;
  listeners(event: string): Listener[];
  listenerCount(event: string): number;
  emit(event: string, ...args: unknown[]): boolean;
}

interface Entry {
  listener: Listener;
  once: boolean;
}

/** Methods close over their state, so they work detached or through a Proxy. */
export function createEmitter(owner: () => unknown, onListen: () => void): Emitter {
  const entries = new Map<string, Entry[]>();
  const entriesOf = (event: string): Entry[] => entries.get(event) ?? [];
  const remove = (event: string, entry: Entry | undefined): unknown => {
    entries.set(
      event,
      entriesOf(event).filter((other) => other !== entry),
    );
    return owner();
  };
  const adder =
    (once: boolean, first: boolean): Subscribe =>
    (event, listener) => {
      const entry = { listener, once };
      entries.set(event, first ? [entry, ...entriesOf(event)] : [...entriesOf(event), entry]);
      onListen();
      return owner();
    };
  const on = adder(false, false);
  const off: Subscribe = (event, listener) =>
    remove(
      event,
      entriesOf(event).findLast((entry) => entry.listener === listener),
    );

  return {
    on,
    addListener: on,
    prependListener: adder(false, true),
    once: adder(true, false),
    off,
    removeListener: off,
    removeAllListeners(event) {
      if (event === undefined) entries.clear();
      else entries.delete(event);
      return owner();
    },
    setMaxListeners: owner,
    listeners: (event) => entriesOf(event).map((entry) => entry.listener),
    listenerCount: (event) => entriesOf(event).length,
    emit(event, ...args) {
      const called = entriesOf(event);
      for (const entry of called) {
        if (entry.once) remove(event, entry);
        try {
          entry.listener.apply(owner(), args);
        } catch (error) {
          // One listener's fault is the page's to see, and must not silence the others.
          reportError(error);
        }
      }
      return called.length > 0;
    },
  };
}
