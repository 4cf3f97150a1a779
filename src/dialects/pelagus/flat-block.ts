// go-quai serves `eth_` only if it is told to. Where it does not, its blocks are flattened here.
import { isObject } from '../../model/fields.ts';

/** The node's own `eth_` methods give an empty one too. */
const NO_BLOOM = `0x${'00'.repeat(256)}`;

/** A block or a header in Ethereum's shape. Any other result stays as it is. */
export function flattened(result: unknown): unknown {
  if (!isObject(result) || !isObject(result.woHeader)) return result;
  const { woHeader, size, transactions, uncles } = result;
  const header = isObject(result.header) ? result.header : result;
  const { hash, number, parentHash, nonce, mixHash, difficulty, timestamp } = woHeader;
  const { baseFeePerGas, extraData, gasLimit, gasUsed, receiptsRoot, transactionsRoot } = header;
  return {
    ...{ hash: result.hash ?? hash, number, parentHash, nonce, mixHash, difficulty, timestamp },
    ...{ baseFeePerGas, extraData, gasLimit, gasUsed, receiptsRoot, transactionsRoot },
    ...{ miner: woHeader.primaryCoinbase, sha3Uncles: header.uncleHash, stateRoot: header.evmRoot },
    ...{ logsBloom: NO_BLOOM, size, transactions },
    uncles: Array.isArray(uncles)
      ? uncles.map((one) => (isObject(one) ? one.hash : one))
      : undefined,
  };
}
