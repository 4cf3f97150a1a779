/** A message carries one input, so a handler takes no more. */
type Table = Record<string, (input: never) => Promise<unknown>>;
type Joined<Tables> = Tables extends [infer First, ...infer Rest] ? First & Joined<Rest> : unknown;

/** Makes one table of many. Spreading them would let a later handler hide one of the same name. */
export function joinCalls<Tables extends Table[]>(...tables: Tables): Joined<Tables> {
  const joined: Table = Object.create(null);
  for (const [name, handler] of tables.flatMap(Object.entries)) {
    if (name in joined) throw new Error(`Two screen calls are named ${name}.`);
    joined[name] = handler;
  }
  return joined as Joined<Tables>;
}
