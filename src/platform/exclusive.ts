const tails = new Map<string, Promise<unknown>>();

/** Runs tasks that share a name one at a time, in the order given. Not re-entrant. */
export function exclusive<T>(name: string, task: () => Promise<T>): Promise<T> {
  const result = (tails.get(name) ?? Promise.resolve()).then(task);
  const release = (): void => {
    if (tails.get(name) === tail) tails.delete(name);
  };
  const tail = result.then(release, release);
  tails.set(name, tail);
  return result;
}
