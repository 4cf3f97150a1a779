import { max, min, toDecimal } from '../../model/amount.ts';
import { type Fact, finding } from '../../model/facts.ts';
import { optional, readObject, readQuantity } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { fromNode } from '../../platform/node/client.ts';
import { ignoreLack } from '../../platform/node/json-rpc.ts';
import { askQuantity, node } from './node.ts';
import type { Transaction } from './transaction.ts';

export interface Market extends Pick<Network, 'tipFloor' | 'feeCeiling'> {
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
  const { tipFloor, feeCeiling } = network;
  if (network.traits?.includes('legacy-fees')) {
    const gasPrice = await askQuantity(network, 'eth_gasPrice', []);
    return { gasPrice, tip: gasPrice, tipFloor, feeCeiling };
  }
  const [block, gasPrice, tip] = await Promise.all([
    node.call(network, 'eth_getBlockByNumber', ['latest', false]),
    askQuantity(network, 'eth_gasPrice', []),
    askQuantity(network, 'eth_maxPriorityFeePerGas', []).catch(ignoreLack),
  ]);
  const baseFee = fromNode('eth_getBlockByNumber', () =>
    optional(readObject(block, 'block').baseFeePerGas, 'baseFeePerGas', readQuantity),
  );
  const suggested = tip ?? gasPrice - (baseFee ?? 0n);
  return { gasPrice, baseFee, tip: max(suggested, tipFloor ?? 0n), tipFloor, feeCeiling };
}

/** What the network's pools take at least, given its lowest price for a unit of gas. */
export function leastFees(
  { baseFee = 0n, tipFloor = 0n }: Market,
  floor: bigint,
): Omit<Fees, 'type'> {
  return { feeCap: max(floor, tipFloor), tip: max(floor - baseFee, tipFloor) };
}

/** A cap gives up its room for a rising base fee, where a node would refuse it for that room. */
export function underCeiling(fees: Fees, gas: bigint, market: Market): Fees {
  if (market.feeCeiling === undefined || gas === 0n) return fees;
  const most = market.feeCeiling / gas;
  return fees.feeCap > most && likelyPrice(fees, market) <= most ? { ...fees, feeCap: most } : fees;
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
  const wanted = transaction.tip ?? min(market.tip, transaction.feeCap ?? market.tip);
  const tip = max(wanted, market.tipFloor ?? 0n);
  // Twice the base fee outlasts six full blocks. Only what is used is paid.
  return { type: 2, feeCap: transaction.feeCap ?? 2n * baseFee + tip, tip };
}

/** Pools want 10% more on both figures, and some 12.5%. */
export const outbid = (fee: bigint): bigint => fee + fee / 8n + 1n;

function atLeast(fees: Fees, feeCap: bigint, tip: bigint): Fees {
  const cap = max(fees.feeCap, feeCap);
  return { ...fees, feeCap: cap, tip: fees.type === 2 ? max(fees.tip, tip) : cap };
}

interface Terms {
  market: Market;
  floor?: bigint;
  rivals: Omit<Fees, 'type'>[];
  /** The gas limit, where it is known. */
  gas?: bigint;
}

/** The asker's fees or else the market's, raised to the network's floor and above any rival's. */
export function chooseFees(
  transaction: Transaction,
  { market, floor = 0n, rivals, gas = 0n }: Terms,
): { fees: Fees; facts: Fact[] } {
  const facts: Fact[] = [];
  const asked = askedFees(transaction, market);
  const least = leastFees(market, floor);
  let fees = atLeast(asked, least.feeCap, least.tip);
  if (transaction.feeCap === undefined) fees = underCeiling(fees, gas, market);
  const { tipFloor = 0n } = market;
  if (transaction.feeCap !== undefined && asked.feeCap < least.feeCap)
    facts.push(finding('finding.priceRaised', { gwei: toDecimal(least.feeCap, 9) }));
  else if ((transaction.tip ?? tipFloor) < tipFloor)
    facts.push(finding('finding.tipRaised', { gwei: toDecimal(tipFloor, 9) }));
  for (const rival of rivals) fees = atLeast(fees, outbid(rival.feeCap), outbid(rival.tip));

  if (fees.feeCap < (market.baseFee ?? 0n)) {
    facts.push(finding('finding.underBaseFee'));
  }
  return { fees, facts };
}
