// Puts a real node's recorded requests to a stand-in, and holds its replies to the recorded ones.
import { expect } from 'vitest';
import { callRpc } from '../system/server.ts';

/** Heights, balances and addresses differ from chain to chain. The words around them may not. */
const withoutFigures = (error) =>
  JSON.parse(JSON.stringify(error), (_name, part) =>
    typeof part === 'string' ? part.replace(/\w*\d\w*/g, '#') : part,
  );

/** A stand-in may leave out a field, but may not add one, or give it another type. */
function expectShape(given, real, path: string) {
  const kindOf = (value) => {
    if (typeof value === 'string') return value.startsWith('0x') ? 'hex' : 'text';
    if (value === null) return 'null';
    return Array.isArray(value) ? 'list' : typeof value;
  };
  expect(kindOf(given), path).toBe(kindOf(real));
  if (typeof given !== 'object' || given === null) return;
  for (const [name, part] of Object.entries(given))
    expectShape(part, real[name], `${path}.${name}`);
}

export function replayer({ exchanges }, urlOf: () => string) {
  const unplayed = new Set(Object.keys(exchanges));
  async function play(about: string, isExact: boolean, params = exchanges[about].params) {
    const { method, result, error } = exchanges[about];
    unplayed.delete(about);
    const reply = await callRpc(urlOf(), method, params).then(
      (given) => ({ result: given }),
      ({ rpc }) => ({ error: rpc }),
    );
    if (error) expect(withoutFigures(reply), about).toEqual(withoutFigures({ error }));
    else if (isExact) expect(reply, about).toEqual({ result });
    else expectShape(reply, { result }, about);
    return { given: reply.result, real: result };
  }
  return {
    unplayed,
    /** A result must be the very same. */
    async same(...abouts: string[]) {
      for (const about of abouts) await play(about, true);
    },
    /** A result must have the same shape. */
    alike: (about: string, params?: unknown[]) => play(about, false, params),
  };
}
