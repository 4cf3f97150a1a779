import { familyById } from '../../chains/registry.ts';
import { save } from '../../platform/storage/database.ts';
import { getNetwork } from '../../state/networks.ts';
import { type Balances, listTokens } from '../../state/tokens.ts';

let readings = 0;
/** By network and address: which reading is stored. A slow answer must not replace a later one. */
const storedReading = new Map<string, number>();

/** Only the coin must be read. A token or locked funds that cannot be spoil only their own row. */
export async function refreshBalances(networkId: string, address: string): Promise<Balances> {
  const reading = ++readings;
  const [network, listed] = await Promise.all([getNetwork(networkId), listTokens(networkId)]);
  const owner = { network, address };
  const family = familyById(network.family);
  const [coin, values, locked] = await Promise.all([
    family.balance(owner),
    family.assets.balances(listed, owner).catch(() => undefined),
    family.assets.locked?.(owner).catch(() => 'unread' as const),
  ]);
  const tokens: Balances['tokens'] = {};
  for (const [at, { id }] of listed.entries()) {
    const value = values?.[at];
    if (value !== undefined) tokens[id] = value;
  }
  const balances = { networkId, address, coin, tokens, areTokensUnread: !values, locked };
  const key = `${networkId} ${address}`;
  if (reading > (storedReading.get(key) ?? 0)) {
    storedReading.set(key, reading);
    await save('balances', balances, { relaxed: true });
  }
  return balances;
}
