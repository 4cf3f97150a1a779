// Makes anvil answer as XDPoSChain 2.7.0 does.
import { MaxUint256, toQuantity } from 'ethers';
import * as geth from './geth-fork.ts';

const BASE_FEE = 12_500_000_000n;
export const XDC_FLAGS = ['--base-fee', `${BASE_FEE}`];
const BLOCK = `${geth.BLOCK} difficulty mixHash penalties sha3Uncles totalDifficulty uncles validator validators`;

function objection(sent, { chainId, balance, count, pendingCount }) {
  if (sent.chainId !== chainId && sent.chainId !== 0n) return 'invalid sender';
  if (sent.nonce < count) return 'nonce too low';
  if (sent.nonce > pendingCount + 10) return 'nonce too high';
  if (geth.costOf(sent) > balance) return 'insufficient funds for gas * price + value';
  if (sent.gasLimit < geth.intrinsicGas(sent, 68)) return 'intrinsic gas too low';
  return geth.capOf(sent) < BASE_FEE && 'under min gas price';
}

/** The caller has all the coin there can be, whatever the overrides say. What it is paid wraps. */
function asRichCaller([call, block = 'latest', overrides = {}]) {
  const from = call.from?.toLowerCase();
  if (!from) return [call, block, overrides];
  const all = Object.fromEntries(
    Object.entries(overrides).map(([address, state]) => [address.toLowerCase(), state]),
  );
  return [call, block, { ...all, [from]: { ...all[from], balance: toQuantity(MaxUint256) } }];
}

/** An `intercept` for a front. With `spellsXdc`, it is a node that has `--enable-xdc-prefix`. */
export function asXdcNode({ spellsXdc = false } = {}) {
  const broadcast = geth.gethPool(objection);

  async function answer(method: string, params, rpc) {
    if (/^(eth_simulateV1|debug_|trace_|anvil_)/.test(method)) throw geth.absent(method);
    if (params.includes('safe')) throw geth.unknownTag();
    const block = method === 'eth_getLogs' ? params[0].toBlock : params[1];
    if (/^eth_get(Logs|Balance)$/.test(method) && (await geth.isPastHead(block, rpc)))
      throw geth.refusal('header for number not found');
    switch (method) {
      case 'eth_gasPrice':
        return toQuantity(BASE_FEE);
      case 'eth_maxPriorityFeePerGas':
        return '0x0';
      case 'eth_sendRawTransaction':
        await rpc('anvil_setNextBlockBaseFeePerGas', toQuantity(BASE_FEE));
        return broadcast(params[0], rpc);
      case 'eth_call':
        return rpc(method, ...asRichCaller(params)).catch(geth.withBareReverts);
      case 'eth_estimateGas': {
        const { value = '0x0', data, from } = params[0];
        // Enough, and not so much that what it is paid overflows.
        const rich = from && { [from]: { balance: geth.plus(value, 2n ** 200n) } };
        const gas = await rpc(method, params[0], 'latest', rich).catch(geth.withBareReverts);
        const [transfer, anvils] = [21_000n, geth.dataGas(data, 10, 40)];
        // anvil has EIP-7623's floor, which shows in a call that runs no code.
        const isFloor = BigInt(gas) === transfer + anvils;
        return geth.plus(
          gas,
          geth.dataGas(data, 4, 68) - (isFloor ? anvils : geth.dataGas(data, 4, 16)),
        );
      }
      case 'eth_getTransactionReceipt':
        return geth.only(geth.RECEIPT, await rpc(method, ...params));
      case 'eth_getBlockByHash':
      case 'eth_getBlockByNumber': {
        const own = { penalties: '0x', validator: '0x', validators: '0x', totalDifficulty: '0x0' };
        const found = geth.only(BLOCK, await rpc(method, ...params), own);
        return found && { ...found, baseFeePerGas: toQuantity(BASE_FEE) };
      }
      default:
        return rpc(method, ...params);
    }
  }

  return async (method: string, params = [], _pass, rpc) => {
    const inHex = JSON.parse(JSON.stringify(params).replace(/"xdc([\da-f]{40})"/gi, '"0x$1"'));
    const result = JSON.stringify((await answer(method, inHex, rpc)) ?? null);
    const address = /("(?:from|to|address|contractAddress|miner)":")0x/g;
    return JSON.parse(spellsXdc ? result.replace(address, '$1xdc') : result);
  };
}
