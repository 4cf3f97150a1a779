import { readdirSync } from 'node:fs';
import { compileToken } from '../nodes/quai/contracts.ts';
import { compile } from './contracts.ts';
import { compileProbe } from './probe.ts';

/** Fills solc's cache, before test files run side by side and would each load the compiler. */
export function setup() {
  for (const file of readdirSync('tests/contracts')) compile(file);
  compileToken();
  compileProbe();
}
