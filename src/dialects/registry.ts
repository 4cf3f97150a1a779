import type { Dialect } from '../pipeline/router/method.ts';
import { ethereum, xdc } from './ethereum.ts';
import { pelagus } from './pelagus/dialect.ts';
import { platon } from './platon.ts';
import { starcoin } from './starcoin/dialect.ts';

const DIALECTS: Dialect[] = [ethereum, xdc, platon, pelagus, starcoin];

export function findDialect(name: unknown): Dialect | undefined {
  return DIALECTS.find((dialect) => dialect.name === name);
}
