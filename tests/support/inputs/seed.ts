import * as fc from 'fast-check';
import { SEED } from './chance.ts';

fc.configureGlobal({ seed: SEED, numRuns: Number(process.env.RUNS ?? 100) });
