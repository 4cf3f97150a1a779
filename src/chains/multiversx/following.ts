import { claimsNonce, type Following, judgeBy } from '../shared/following.ts';
import { assets } from './assets.ts';
import { node } from './node.ts';
import { status } from './status.ts';

export const following: Following = {
  blockMs: 5000,
  finalDepth: 0n,
  head: async (network) => ({ number: await assets.history.head(network) }),
  claimsOf: claimsNonce,
  async broadcast({ raw }, network) {
    await node.viaAnyUrl(network, (exchange) => exchange('/transactions', JSON.parse(raw)));
  },
  judge: judgeBy({ echo: /already/i, refusal: /./ }),
  status,
  findLoss: async () => undefined,
};
