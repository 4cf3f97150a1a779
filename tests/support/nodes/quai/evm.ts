// Quai's way of running a transaction, on top of anvil: where a contract lands, which addresses
// must be listed, and what may leave the zone. The rules are those of go-quai's core/vm/evm.go.
import {
  ContractFactory,
  getAddress,
  getCreate2Address,
  getZoneForAddress,
  isQiAddress,
  keccak256,
  parseQuai,
  toBeHex,
  toQuantity,
} from 'quais';
import { rpcError } from '../../system/server.ts';
import { startAnvil } from '../anvil.ts';

/** Holds the invalid opcode, so a transaction sent here fails and uses all its gas. */
const FURNACE = '0x0000000000000000000000000000000000fefefe';
const CYPRUS_1 = '0x00';
/** On a chain of few accounts. It grows with their number. */
const NEW_ACCOUNT_GAS = 2903n;

export const refusal = (message: string) => rpcError(-32000, message);
export const isLocal = (address: string) =>
  getZoneForAddress(address) === CYPRUS_1 && !isQiAddress(address);

function deploymentAddress({ from, data }, nonce: number) {
  let address = ContractFactory.getContractAddress({ from, nonce, data });
  for (let attempt = 0n; !isLocal(address); attempt++) {
    const salt = toBeHex((attempt << 64n) | BigInt(nonce), 32);
    address = getCreate2Address(from, salt, keccak256(data));
  }
  return address;
}

function covers(listed, { address, storageKeys }) {
  const tuples = listed.filter((tuple) => getAddress(tuple.address) === address);
  const keys = tuples.flatMap((tuple) => tuple.storageKeys);
  return tuples.length > 0 && storageKeys.every((key) => keys.includes(key));
}

/** No other zone is open, and a conversion needs 10 QUAI and gas for both of its halves. */
function mayLeave({ to, value, gas }) {
  const isConversion = getZoneForAddress(to) === CYPRUS_1;
  return isConversion && BigInt(value) >= parseQuai('10') && BigInt(gas) >= 72_000n;
}

export async function startQuaiEvm() {
  const anvil = await startAnvil(31337, ['--auto-impersonate', '--base-fee', '0']);
  const { rpc } = anvil;
  await rpc('anvil_setCode', FURNACE, '0xfe');

  /** A deployment becomes a call to its init code, put for a moment where the contract lands. */
  async function asCall(transaction, use) {
    const { from, to, value, data, accessList } = transaction;
    if (to) return use({ from, to, value, data, accessList });
    // The node takes no notice of the nonce in a trial.
    const nonce = Number(await rpc('eth_getTransactionCount', from, 'latest'));
    const address = deploymentAddress(transaction, nonce);
    await rpc('anvil_setCode', address, data);
    try {
      return await use({ from, to: address, value, accessList });
    } finally {
      await rpc('anvil_setCode', address, '0x');
    }
  }

  function trace(transaction) {
    return asCall({ ...transaction, accessList: undefined }, async (call) => {
      const traced = await rpc('eth_createAccessList', call).catch(({ rpc: { message } }) => ({
        accessList: [],
        gasUsed: '0x0',
        error: message,
      }));
      const touched = traced.accessList.map((tuple) => ({
        ...tuple,
        address: getAddress(tuple.address),
      }));
      if (!transaction.to && !touched.some(({ address }) => address === call.to))
        touched.push({ address: call.to, storageKeys: [] });
      return { ...traced, accessList: touched };
    });
  }

  async function createAccessList(transaction) {
    const traced = await trace(transaction);
    const given = transaction.accessList ?? [];
    const added = traced.accessList.filter((tuple) => !covers(given, tuple));
    return { ...traced, accessList: [...given, ...added] };
  }

  async function newAccountGas({ to, value = 0 }) {
    if (!to || BigInt(value) === 0n) return 0n;
    const traces = await Promise.all(
      ['Balance', 'TransactionCount', 'Code'].map((what) => rpc(`eth_get${what}`, to, 'latest')),
    );
    return traces.every((trace) => /^0x0?$/.test(trace)) ? NEW_ACCOUNT_GAS : 0n;
  }

  async function estimateGas(transaction) {
    const { from, to, data, value = 0 } = transaction;
    if (to && isQiAddress(to)) return toQuantity(30_000);
    if (to && !isLocal(to))
      throw refusal(`CreateETX error: ETX is not eligible to be sent to ${to.slice(2)}`);
    const held = from && BigInt(await rpc('eth_getBalance', from, 'latest'));
    if (held < BigInt(value))
      throw refusal(
        `err: insufficient funds for gas * price + value: address ${from} have ${held} want ${BigInt(value)} (supplied gas 6010499)`,
      );
    const { accessList } = transaction.accessList ? transaction : await trace(transaction);
    const estimate = await asCall({ ...transaction, accessList }, (call) =>
      rpc('eth_estimateGas', call),
    );
    // Of a plain payment, anvil's estimate is one too high.
    const measured = BigInt(estimate) === 21_001n ? 21_000n : BigInt(estimate);
    const gas =
      measured + (to ? await newAccountGas(transaction) : BigInt(32_000 + 8 * data.length));
    return toQuantity(gas + gas / 3n);
  }

  async function wouldSucceed(transaction) {
    const { from, to, accessList } = transaction;
    if (to && !isLocal(to)) return mayLeave(transaction);
    if (BigInt(transaction.gas) < 21_000n + (await newAccountGas(transaction))) return false;
    const listed = [from, to, ...accessList.map(({ address }) => getAddress(address))];
    return (await trace(transaction)).accessList.every(({ address }) => listed.includes(address));
  }

  /** Mines it in a block of its own, and gives anvil's receipt. */
  async function execute(transaction) {
    const { from, to, gas, gasPrice } = transaction;
    const send = (call) => rpc('eth_sendTransactionSync', { ...call, gas, gasPrice });
    if (!(await wouldSucceed(transaction))) return send({ from, to: FURNACE });
    if (to) return asCall(transaction, send);
    const [code, receipt] = await asCall(transaction, async (call) => [
      await rpc('eth_call', call, 'latest').catch(() => '0x'),
      await send(call),
    ]);
    if (receipt.status === '0x1') await rpc('anvil_setCode', receipt.to, code);
    return { ...receipt, contractAddress: getAddress(receipt.to) };
  }

  return { rpc, close: anvil.close, createAccessList, estimateGas, execute };
}
