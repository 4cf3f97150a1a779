import { familyById } from '../chains/registry.ts';
import { getNetwork } from '../networks/store.ts';
import { save } from '../storage/database.ts';
import { type Balances, listTokens } from './store.ts';

/** A token that cannot be read spoils only its own row. */
export async function refreshBalances(networkId: string, address: string): Promise<Balances> {
  const owner = { network: await getNetwork(networkId), address };
  const family = familyById(owner.network.family);
  const tokens: Balances['tokens'] = {};
  const readings = (await listTokens(networkId)).map(async (token) => {
    tokens[token.id] = await family.tokenBalance(token, owner);
  });
  const [coin] = await Promise.all([family.balance(owner), Promise.allSettled(readings)]);
  const balances = { networkId, address, coin, tokens };
  await save('balances', balances, { relaxed: true });
  return balances;
}
