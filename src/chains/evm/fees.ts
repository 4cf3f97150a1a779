import { max, min, toDecimal } from '../../model/amount.ts';
import { type Fact, finding } from '../../model/facts.ts';
import { optional, readObject, readQuantity } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { fromNode } from '../../platform/node/client.ts';
import { ignoreLack } from '../../platform/node/json-rpc.ts';
import { askQuantity, node } from './node.ts';
import type { Transaction } from './transaction.ts';

export interface Market {
  gasPrice: bigint;
  /** Absent on a network without EIP-1559. */
  baseFee?: bigint;
  tip: bigint;
}

/** For types 0 and 1, both figures are the gas price. */
export interface Fees {
  type: 0 | 1 | 2;
  feeCap: bigint;
  tip: bigint;
}

export async function readMarket(network: Network): Promise<Market> {
  if (network.traits?.includes('legacy-fees')) {
    const gasPrice = await askQuantity(network, 'eth_gasPrice', []);
    return { gasPrice, tip: gasPrice };
  }
  const [block, gasPrice, tip] = await Promise.all([
    node.call(network, 'eth_getBlockByNumber', ['latest', false]),
    askQuantity(network, 'eth_gasPrice', []),
    askQuantity(network, 'eth_maxPriorityFeePerGas', []).catch(ignoreLack),
  ]);
  const baseFee = fromNode('eth_getBlockByNumber', () =>
    optional(readObject(block, 'block').baseFeePerGas, 'baseFeePerGas', readQuantity),
  );
  return {
    gasPrice,
    baseFee,
    tip: tip ?? max(0n, gasPrice - (baseFee ?? 0n)),
  };
}

/** What a unit of gas will cost if the base fee stays where it is. */
export function likelyPrice({ feeCap, tip }: Fees, { baseFee = 0n }: Market): bigint {
  return min(feeCap, baseFee + tip);
}

function askedFees(transaction: Transaction, market: Market): Fees {
  const { baseFee } = market;
  if (baseFee === undefined || (transaction.type ?? 2) < 2) {
    // The network may lack EIP-1559 though the site assumed it: then its cap is only a ceiling.
    const given = transaction.feeCap ?? market.gasPrice;
    const price = transaction.type === 2 ? min(given, market.gasPrice) : given;
    return {
      type: transaction.type === 1 || transaction.accessList?.length ? 1 : 0,
      feeCap: price,
      tip: price,
    };
  }
  const tip = transaction.tip ?? min(market.tip, transaction.feeCap ?? market.tip);
  // Twice the base fee outlasts six full blocks. Only what is used is paid.
  return { type: 2, feeCap: transaction.feeCap ?? 2n * baseFee + tip, tip };
}

/** Pools want 10% more on both figures, and some 12.5%. */
export const outbid = (fee: bigint): bigint => fee + fee / 8n + 1n;

function atLeast(fees: Fees, feeCap: bigint, tip: bigint): Fees {
  const cap = max(fees.feeCap, feeCap);
  return { ...fees, feeCap: cap, tip: fees.type === 2 ? max(fees.tip, tip) : cap };
}

/** The asker's fees or else the market's, raised to the network's floor and above any rival's. */
export function chooseFees(
  transaction: Transaction,
  { market, floor = 0n, rivals }: { market: Market; floor?: bigint; rivals: Omit<Fees, 'type'>[] },
): { fees: Fees; facts: Fact[] } {
  const facts: Fact[] = [];
  const asked = askedFees(transaction, market);
  let fees = atLeast(asked, floor, floor - (market.baseFee ?? 0n));
  if (transaction.feeCap !== undefined && asked.feeCap < floor) {
    facts.push(finding('finding.priceRaised', { gwei: toDecimal(floor, 9) }));
  }
  for (const rival of rivals) fees = atLeast(fees, outbid(rival.feeCap), outbid(rival.tip));

  if (fees.feeCap < (market.baseFee ?? 0n)) {
    facts.push(finding('finding.underBaseFee'));
  }
  return { fees, facts };
}
