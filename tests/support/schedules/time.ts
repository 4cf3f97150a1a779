/** Time that passes only from one event to the next. */
export function createTime() {
  /** The next is last. */
  const events: { at: number; happen(): void }[] = [];
  const time = {
    now: 0,
    /** How far the computer's clock is from the truth. */
    skew: 0,
    clock: () => 1_800_000_000_000 + time.now + time.skew,
    after(ms: number, happen: () => void) {
      const at = time.now + Math.max(0, ms);
      const place = events.findLastIndex((event) => event.at > at) + 1;
      events.splice(place, 0, { at, happen });
    },
    pass: (ms: number) => new Promise<void>((wake) => time.after(ms, wake)),

    /** Runs events until `story` has ended. Whatever one sets off comes to rest before the next. */
    async play(story: Promise<unknown>) {
      let isOver = false;
      const end = () => (isOver = true);
      story.then(end, end);
      for (;;) {
        await new Promise(setImmediate);
        if (isOver) return story;
        const event = events.pop();
        time.now = event.at;
        event.happen();
      }
    },
  };
  return time;
}

/** A new one each time: a shared one would keep every schedule that waited on it in memory. */
export const never = () => new Promise(() => {});
