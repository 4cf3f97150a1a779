// A signature is bound to a chain's id alone, so a site can dress a real chain up as a worthless one.
import { type Finding, finding } from '../../model/facts.ts';
import { skeleton } from '../../model/look-alike.ts';
import { type Network, referenceOf } from '../../model/network.ts';

/** With the other names that it goes by. scripts/known-chains.ts writes the list. */
export type KnownChain = [id: number, name: string, symbol: string, ...aliases: string[]];

const WORTHLESS = /test|dev(?:net|\b)|local|free|fake|demo|faucet|sandbox|sepolia|goerli/gi;
const COMMON = /\b(?:main ?net|main|network|(?:block)?chain|smart|evm|l2|the)\b/gi;

const coreOf = (name: string): string => skeleton(name.replace(COMMON, '')) || skeleton(name);
const worthlessIn = (name: string): string[] => name.toLowerCase().match(WORTHLESS) ?? [];

/** Honest sites differ: "Avalanche C-Chain", "BSC Mainnet", "Binance Smart Chain". */
function isCalledSo({ name, coin }: Network, [, real, symbol, ...aliases]: KnownChain): boolean {
  if (coin.symbol.toUpperCase() !== symbol.toUpperCase()) return false;
  if (worthlessIn(name).some((word) => !worthlessIn(real).includes(word))) return false;
  const [first = real] = real.split(/[\s-]/);
  // Ether is the coin of many chains, and so names none of them.
  const marks = [real, first, ...aliases, ...(symbol === 'ETH' ? [] : [symbol])].map(coreOf);
  return marks.some((mark) => skeleton(name).includes(mark));
}

export function chainFindings(network: Network, chains: KnownChain[]): Finding[] {
  const id = referenceOf(network.id);
  const own = chains.filter(([known]) => `${known}` === id);
  if (own.some((chain) => isCalledSo(network, chain))) return [];
  if (own[0]) return [finding('finding.chainMisnamed', { id, name: own[0][1], symbol: own[0][2] })];
  const core = coreOf(network.name);
  const model = chains.find(([, name]) => coreOf(name) === core);
  return model
    ? [finding('finding.chainImitated', { id, name: model[1], real: `${model[0]}` })]
    : [];
}

export async function checkNetwork(network: Network): Promise<Finding[]> {
  const list = await fetch('/known-chains.json');
  return chainFindings(network, (await list.json()) as KnownChain[]);
}
