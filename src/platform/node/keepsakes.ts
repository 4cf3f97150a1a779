// What was costly to get from a node, kept past the worker's end. Any of it can be asked for again,
// so a database that fails only costs a request.
import { database } from '../storage/database.ts';

declare module '../storage/schema.ts' {
  interface Schema {
    keepsakes: { key: string; value: unknown };
  }
}

const MOST_KEPT = 2000;

export async function recall(key: string): Promise<unknown> {
  try {
    return await (await database()).get('keepsakes', key);
  } catch {
    return undefined;
  }
}

export async function keep(key: string, value: unknown): Promise<void> {
  try {
    const db = await database();
    if ((await db.count('keepsakes')) >= MOST_KEPT) await db.clear('keepsakes');
    await db.put('keepsakes', value, key);
  } catch {
    // It is asked for again.
  }
}
