// solc takes seconds to load, and many test files want the same contracts, so its output is kept.
// The cache is under node_modules, and so goes whenever solc or a library changes.
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const CACHE = 'node_modules/.cache/solc';

function runSolc(input: string) {
  const readImport = (path: string) => ({ contents: readFileSync(`node_modules/${path}`, 'utf8') });
  const solc = createRequire(import.meta.url)('solc');
  const { contracts, errors = [] } = JSON.parse(solc.compile(input, { import: readImport }));
  const fatal = errors.find(({ severity }) => severity === 'error');
  if (fatal) throw new Error(fatal.formattedMessage);
  return contracts['Source.sol'];
}

/** Gives solc's `outputs` for each contract in the source, by name. */
export function compileSource(content: string, settings: object, outputs: string[]) {
  const input = JSON.stringify({
    language: 'Solidity',
    sources: { 'Source.sol': { content } },
    settings: { ...settings, outputSelection: { 'Source.sol': { '*': outputs } } },
  });
  const path = `${CACHE}/${createHash('sha256').update(input).digest('hex')}.json`;
  if (!existsSync(path)) {
    // Test files run side by side, and none may read half of it.
    const draft = `${CACHE}/${randomUUID()}`;
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(draft, JSON.stringify(runSolc(input)));
    renameSync(draft, path);
  }
  return JSON.parse(readFileSync(path, 'utf8'));
}

export function compileContracts(content: string, evmVersion: string) {
  const contracts = compileSource(content, { evmVersion }, ['abi', 'evm.bytecode.object']);
  return Object.fromEntries(
    Object.entries(contracts).map(([name, { abi, evm }]) => [
      name,
      { abi, bytecode: `0x${evm.bytecode.object}` },
    ]),
  );
}
