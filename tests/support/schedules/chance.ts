/** Seeded choices (mulberry32), so that a schedule is its seed and nothing else. */
export function chanceOf(seed: number) {
  let state = seed >>> 0;
  function next() {
    state = (state + 0x6d2b79f5) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }
  /** Both ends included. */
  const between = (least: number, most: number) => least + Math.floor(next() * (most - least + 1));
  return {
    between,
    by: (odds: number) => next() < odds,
    pick: <T>(items: T[]): T => items[between(0, items.length - 1)],
    hex: (bytes: number) =>
      Array.from({ length: bytes / 4 }, () =>
        between(0, 2 ** 32 - 1)
          .toString(16)
          .padStart(8, '0'),
      ).join(''),
  };
}
