// Compiles PaymentRegistry.sol. Run by itself, it writes compiled.json, which the wallet ships.
import { readFileSync, writeFileSync } from 'node:fs';
import solc from 'solc';
import { keccak256 } from 'viem';

const FILE = 'PaymentRegistry.sol';

export function compileRegistry() {
  const input = {
    language: 'Solidity',
    sources: { [FILE]: { content: readFileSync(`contracts/${FILE}`, 'utf8') } },
    settings: {
      // The last EVM with no PUSH0, which some chains still lack.
      evmVersion: 'paris',
      viaIR: true,
      optimizer: { enabled: true, runs: 200 },
      // With no metadata in the bytes, a comment can change and the address stay.
      metadata: { appendCBOR: false },
      outputSelection: { [FILE]: { '*': ['abi', 'evm.bytecode', 'evm.deployedBytecode'] } },
    },
  };
  const { contracts, errors = [] } = JSON.parse(solc.compile(JSON.stringify(input)));
  const fatal = errors.find(({ severity }) => severity === 'error');
  if (fatal) throw new Error(fatal.formattedMessage);
  const { PaymentRegistry, Deployer } = contracts[FILE];
  const shipped = {
    registry: `0x${PaymentRegistry.evm.bytecode.object}`,
    registryCodeHash: keccak256(`0x${PaymentRegistry.evm.deployedBytecode.object}`),
    deployer: `0x${Deployer.evm.bytecode.object}`,
  };
  return { shipped, PaymentRegistry, Deployer };
}

if (import.meta.main)
  writeFileSync(
    'contracts/compiled.json',
    `${JSON.stringify(compileRegistry().shipped, null, 2)}\n`,
  );
