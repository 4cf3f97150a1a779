import type { Row } from '../../../model/review.ts';
import { asIs } from '../../../model/review.ts';
import { say } from '../../../model/words/say.ts';
import { save } from '../../../platform/storage/database.ts';
import { getNetwork } from '../../../state/networks.ts';
import { listTokens } from '../../../state/tokens.ts';
import { borrowedSymbol } from '../../policy/tokens.ts';
import type { Handler } from './handler.ts';

export const watchToken: Handler<'watch-token'> = {
  async review({ token }) {
    const rows: Row[] = [
      { label: say('label.symbol'), text: asIs(token.symbol) },
      { label: say('label.standard'), text: asIs(token.standard) },
      token.tokenId === undefined
        ? { label: say('label.decimals'), text: asIs(token.decimals) }
        : { label: say('label.tokenId'), text: asIs(token.tokenId) },
      // Some chains name a token by a type, which cannot be drawn as an address.
      /^\w+$/.test(token.address)
        ? { label: say('label.token'), address: token.address }
        : { label: say('label.token'), text: asIs(token.address) },
    ];
    const [listed, { coin }] = await Promise.all([
      listTokens(token.networkId),
      getNetwork(token.networkId),
    ]);
    const warnings = borrowedSymbol(token, listed, coin);
    return {
      headline: say('headline.watchToken'),
      action: say('action.addToken'),
      rows,
      warnings,
    };
  },

  async carryOut({ token }) {
    await save('tokens', token);
    return true;
  },
};
