// Compiles the preview's probe. Run by itself, it rewrites the bytes that the wallet ships.
import { readFileSync, writeFileSync } from 'node:fs';
import { compileSource } from './solc.ts';

const FOLDER = 'src/chains/evm/preview';

export function compileProbe() {
  const settings = {
    // The oldest with STATICCALL: XDC's and PlatON's nodes may lack later opcodes.
    evmVersion: 'byzantium',
    viaIR: true,
    optimizer: { enabled: true, runs: 1 },
    metadata: { appendCBOR: false },
  };
  const source = readFileSync(`${FOLDER}/Probe.sol`, 'utf8');
  const { Probe } = compileSource(source, settings, [
    'evm.deployedBytecode',
    'evm.methodIdentifiers',
  ]);
  const { deployedBytecode, methodIdentifiers } = Probe.evm;
  return { code: `0x${deployedBytecode.object}`, selectors: methodIdentifiers };
}

if (import.meta.main) {
  const header =
    '// Probe.sol, compiled. `node tests/support/contracts/probe.ts` writes this file.';
  const body = `export const PROBE_CODE =\n  '${compileProbe().code}';`;
  writeFileSync(`${FOLDER}/probe-code.ts`, `${header}\n${body}\n`);
}
