// An anvil block in the shape that Quai's SDK reads. What Ethereum has no field for is zero.
import { ZeroHash } from 'quais';

const filled = (value: unknown, names: string) =>
  Object.fromEntries(names.split(/\s+/).map((name) => [name, value]));

const EMPTY_HEADER = {
  ...filled(
    '0x0',
    `avgTxFees conversionFlowAmount efficiencyScore exchangeRate expansionNumber kQuaiDiscount
    minerDifficulty quaiStateSize stateLimit stateUsed thresholdCount totalFees uncledEntropy`,
  ),
  ...filled(
    ZeroHash,
    `etxEligibleSlices etxRollupRoot etxSetRoot interlinkRootHash outboundEtxsRoot primeStateRoot
    primeTerminusHash uncleHash utxoRoot`,
  ),
  ...filled(
    [],
    'manifestHash number parentDeltaEntropy parentEntropy parentHash parentUncledDeltaEntropy',
  ),
};

/** What the node's `eth_` methods give of a block. */
export const FLAT_FIELDS = `baseFeePerGas difficulty extraData gasLimit gasUsed hash logsBloom miner
  mixHash nonce number parentHash receiptsRoot sha3Uncles size stateRoot timestamp transactionsRoot
  uncles`.split(/\s+/);

export function quaiBlock(block) {
  const { hash, size, transactions, number, timestamp, parentHash, mixHash, nonce, difficulty } =
    block;
  const { baseFeePerGas = '0x0', extraData, gasLimit, gasUsed } = block;
  const { stateRoot: evmRoot, receiptsRoot, transactionsRoot } = block;
  return {
    ...{ hash, size, transactions, totalEntropy: '0x0' },
    ...filled([], 'interlinkHashes outboundEtxs subManifest uncles workshares'),
    header: {
      ...EMPTY_HEADER,
      ...{ baseFeePerGas, extraData, gasLimit, gasUsed, size },
      ...{ evmRoot, receiptsRoot, transactionsRoot },
    },
    woHeader: {
      ...{ number, timestamp, parentHash, mixHash, nonce, difficulty },
      ...{ headerHash: hash, txHash: transactionsRoot, location: '0x0000' },
      ...{ primeTerminusNumber: '0x0', lock: '0x0' },
    },
  };
}
