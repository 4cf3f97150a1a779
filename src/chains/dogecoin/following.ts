import { claimsNonce, type Following, judgeBy } from '../shared/following.ts';
import { assets } from './assets.ts';
import { broadcast, status } from './status.ts';

export const following: Following = {
  blockMs: 5000,
  finalDepth: 0n,
  head: async (network) => ({ number: await assets.history.head(network) }),
  claimsOf: claimsNonce,
  broadcast,
  judge: judgeBy({ echo: /already/i, refusal: /./ }),
  status,
  findLoss: async () => undefined,
};
