// Compiles the preview's probe. Run by itself, it rewrites the bytes that the wallet ships.
import { readFileSync, writeFileSync } from 'node:fs';
import solc from 'solc';

const FOLDER = 'src/chains/evm/preview';

export function compileProbe() {
  const input = {
    language: 'Solidity',
    sources: { 'Probe.sol': { content: readFileSync(`${FOLDER}/Probe.sol`, 'utf8') } },
    settings: {
      // The oldest with STATICCALL: XDC's and PlatON's nodes may lack later opcodes.
      evmVersion: 'byzantium',
      viaIR: true,
      optimizer: { enabled: true, runs: 1 },
      metadata: { appendCBOR: false },
      outputSelection: { '*': { Probe: ['evm.deployedBytecode', 'evm.methodIdentifiers'] } },
    },
  };
  const { contracts, errors = [] } = JSON.parse(solc.compile(JSON.stringify(input)));
  const fatal = errors.find(({ severity }) => severity === 'error');
  if (fatal) throw new Error(fatal.formattedMessage);
  const { deployedBytecode, methodIdentifiers } = contracts['Probe.sol'].Probe.evm;
  return { code: `0x${deployedBytecode.object}`, selectors: methodIdentifiers };
}

if (import.meta.main) {
  const header = '// Probe.sol, compiled. `node tests/support/probe.ts` writes this file.';
  const body = `export const PROBE_CODE =\n  '${compileProbe().code}';`;
  writeFileSync(`${FOLDER}/probe-code.ts`, `${header}\n${body}\n`);
}
