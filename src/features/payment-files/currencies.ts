import { refusal } from '../../model/refusal.ts';
import { say } from '../../model/words/say.ts';
import { remove, save } from '../../platform/storage/database.ts';
import { getNetwork } from '../../state/networks.ts';
import { listTokens } from '../../state/tokens.ts';
import { CURRENCY_CODE, type Currency } from './payer.ts';

/** An empty `tokenId` ends the mapping. */
export async function mapCurrency({ networkId, code, tokenId }: Currency): Promise<void> {
  if (!tokenId) return remove('currencies', [networkId, code]);
  const { coin } = await getNetwork(networkId);
  if (!CURRENCY_CODE.test(code) || code === coin.symbol.toUpperCase())
    throw refusal(say('files.badCode'));
  if (
    !(await listTokens(networkId)).some(
      ({ id, standard }) => id === tokenId && standard === 'ERC-20',
    )
  )
    throw refusal(say('files.noToken'));
  await save('currencies', { networkId, code, tokenId });
}
