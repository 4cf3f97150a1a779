import { createHash } from 'node:crypto';

/** The same cases on every run. Set SEED to try others. */
export const SEED = Number(process.env.SEED ?? 20261221);

/** Numbers from 0 to 1. Each name has a sequence of its own, which no other's use disturbs. */
export function chance(name: string) {
  let drawn = 0;
  return () =>
    createHash('sha256').update(`${SEED} ${name} ${drawn++}`).digest().readUInt32BE() / 2 ** 32;
}
