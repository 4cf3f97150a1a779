// The simulated browser's time. It runs as real time does, and a test can skip ahead.
export class Clock {
  #skippedMs = 0;
  #lastId = 0;
  #timers = new Map();

  now = () => Date.now() + this.#skippedMs;

  skip(ms: number) {
    this.#skippedMs += ms;
    for (const timer of [...this.#timers.values()].sort((a, b) => a.due - b.due)) this.#arm(timer);
  }

  #arm(timer) {
    clearTimeout(timer.real);
    timer.real = setTimeout(timer.fire, Math.min(Math.max(0, timer.due - this.now()), 2 ** 31 - 1));
  }

  clear = (id) => {
    clearTimeout(this.#timers.get(id)?.real);
    this.#timers.delete(id);
  };

  set(owner: AbortSignal, run: () => void, ms = 0, repeats = false) {
    const id = ++this.#lastId;
    const fire = () => {
      if (repeats && !owner.aborted) this.#arm(Object.assign(timer, { due: this.now() + ms }));
      else this.clear(id);
      if (!owner.aborted) run();
    };
    const timer = { fire, due: this.now() + ms };
    this.#timers.set(id, timer);
    this.#arm(timer);
    return id;
  }

  /** All that a script knows of time. Its timers end with `owner`. */
  globals(owner: AbortSignal) {
    const { now } = this;
    const timer =
      (repeats) =>
      (run, ms, ...args) =>
        this.set(owner, () => run(...args), ms, repeats);
    const later = timer(false);
    return {
      setTimeout: later,
      setInterval: timer(true),
      clearTimeout: this.clear,
      clearInterval: this.clear,
      performance: { now: () => performance.now() + this.#skippedMs },
      Date: class extends Date {
        static now = now;
        constructor(...args) {
          super(...(args.length > 0 ? args : [now()]));
        }
      },
      AbortSignal: class extends AbortSignal {
        static timeout(ms) {
          const timeout = new AbortController();
          later(() => timeout.abort(new DOMException('Timed out.', 'TimeoutError')), ms);
          return timeout.signal;
        }
      },
    };
  }
}
