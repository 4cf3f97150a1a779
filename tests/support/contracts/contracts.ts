// The test contracts, compiled with solc from npm.
import { readFileSync } from 'node:fs';
import { Interface } from 'ethers';
import { type Anvil, CAROL } from '../nodes/anvil.ts';
import { until } from '../system/until.ts';
import { compileContracts } from './solc.ts';

export function compile(file = 'Tokens.sol') {
  return compileContracts(readFileSync(`tests/contracts/${file}`, 'utf8'), 'cancun');
}

export const CONTRACTS = compile();

/** Deploys past the wallet, from an account that it does not use. */
export async function deploy(anvil: Anvil, name: string, contracts = CONTRACTS) {
  const mined = async (transaction: object) => {
    const hash = await anvil.rpc('eth_sendTransaction', { from: CAROL, ...transaction });
    return until('a receipt', () => anvil.rpc('eth_getTransactionReceipt', hash));
  };
  const abi = new Interface(contracts[name].abi);
  const { contractAddress: address } = await mined({ data: contracts[name].bytecode });
  const call = (method: string, ...args: unknown[]) => ({
    to: address,
    data: abi.encodeFunctionData(method, args),
  });
  return {
    address,
    call,
    send: (method: string, ...args: unknown[]) => mined(call(method, ...args)),
    read: async (method: string, ...args: unknown[]) =>
      abi.decodeFunctionResult(
        method,
        await anvil.rpc('eth_call', call(method, ...args), 'latest'),
      )[0],
  };
}
