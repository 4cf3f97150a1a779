import { type Hex, isHexBytes } from '../../model/fields.ts';
import type { Token } from '../../model/token.ts';
import { callMany } from '../../platform/node/many.ts';
import type { AssetReader } from '../shared/assets.ts';
import type { Holder } from '../shared/family.ts';
import { readAddress } from './address.ts';
import { findToken, metadataUrl } from './find-token.ts';
import { multicall } from './multicall.ts';
import { node } from './node.ts';
import { platonLocked } from './platon-locked.ts';
import { balanceCall, balanceFrom, ethReader } from './tokens.ts';
import { type EvmChain, logHistory } from './transfers.ts';

async function balances(
  tokens: Token[],
  { network, address }: Holder,
  chain: EvmChain,
): Promise<(bigint | undefined)[]> {
  const calls = tokens.map((token) => ({
    to: token.address as Hex,
    data: balanceCall(token, address),
  }));
  const isWorthIt = chain.mayHaveMulticall && calls.length > 1;
  const together = isWorthIt ? await multicall(calls, network, chain.contracts) : [];
  // One token that burns all the gas fails its neighbours too, so each failure is asked again.
  const left = calls.filter((_call, at) => together[at] === undefined);
  const params = left.map((call) => [call, 'latest']);
  const apart = await callMany(chain.node, network, `${chain.prefix}_call`, params);
  return tokens.map((token, at) => {
    const result = together[at] ?? apart.shift();
    // A development chain may have a public one's id, and none of its contracts.
    if (result === '0x' && token.isBuiltIn) return 0n;
    return isHexBytes(result) ? balanceFrom(token, address, result) : undefined;
  });
}

/** Also serves families that run the EVM under other method names. */
export function contractAssets(chain: EvmChain): AssetReader {
  return {
    balances: (tokens, owner) => balances(tokens, owner, chain),
    findToken: (query, owner) =>
      findToken(
        { ...query, address: chain.readAddress(query.address, 'address') },
        owner,
        chain.contracts,
      ),
    metadataUrl: (token, network) => metadataUrl(token, network, chain.contracts),
    history: logHistory(chain),
  };
}

export const assets: AssetReader = {
  ...contractAssets({
    node,
    prefix: 'eth',
    contracts: ethReader,
    mayHaveMulticall: true,
    readAddress,
    timestampOf: (block) => block.timestamp,
  }),
  locked: platonLocked,
};
