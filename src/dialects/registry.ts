import type { Dialect } from '../router/method.ts';
import { ethereum, xdc } from './ethereum.ts';
import { pelagus } from './pelagus/dialect.ts';
import { platon } from './platon.ts';

const DIALECTS: Dialect[] = [ethereum, xdc, platon, pelagus];

export function findDialect(name: unknown): Dialect | undefined {
  return DIALECTS.find((dialect) => dialect.name === name);
}
