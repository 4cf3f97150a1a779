import { borrowedSymbol } from '../../../model/look-alike.ts';
import type { Row } from '../../../model/review.ts';
import { save } from '../../../platform/storage/database.ts';
import { getNetwork } from '../../../state/networks.ts';
import { listTokens } from '../../../state/tokens.ts';
import type { Handler } from './handler.ts';

export const watchToken: Handler<'watch-token'> = {
  async review({ token }) {
    const rows: Row[] = [
      { label: 'Symbol', text: token.symbol },
      { label: 'Standard', text: token.standard },
      token.tokenId === undefined
        ? { label: 'Decimals', text: `${token.decimals}` }
        : { label: 'Token id', text: `${token.tokenId}` },
      // Some chains name a token by a type, which cannot be drawn as an address.
      /^\w+$/.test(token.address)
        ? { label: 'Token', address: token.address }
        : { label: 'Token', text: token.address },
    ];
    const [listed, { coin }] = await Promise.all([
      listTokens(token.networkId),
      getNetwork(token.networkId),
    ]);
    const warnings = borrowedSymbol(token, listed, coin);
    return {
      headline: 'suggests a token to show in your wallet',
      action: 'Add token',
      rows,
      warnings,
    };
  },

  async carryOut({ token }) {
    await save('tokens', token);
    return true;
  },
};
