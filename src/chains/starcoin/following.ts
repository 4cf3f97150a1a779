import { claimsNonce, type Following, judgeBy } from '../shared/following.ts';
import { assets } from './assets.ts';
import { node } from './node.ts';
import { findLoss, status } from './status.ts';

export const following: Following = {
  blockMs: 5000,
  finalDepth: 0n,
  head: async (network) => ({ number: await assets.history.head(network) }),
  claimsOf: claimsNonce,
  async broadcast({ raw }, network) {
    await node.call(network, 'txpool.submit_hex_transaction', [raw]);
  },
  judge: judgeBy({ echo: /already/i, refusal: /./ }),
  status,
  findLoss,
};
