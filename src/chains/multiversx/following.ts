import { readArray, readObject } from '../../model/fields.ts';
import { claimsNonce, type Following, judgeBy } from '../shared/following.ts';
import { node } from './node.ts';
import { findLoss, status } from './status.ts';
import { readCount } from './transaction.ts';

export const following: Following = {
  blockMs: 6000,
  // A block is final once its shard has agreed on it, which is before the API shows it.
  finalDepth: 0n,
  // Each shard numbers its own blocks. Rounds are common to all.
  head: (network) =>
    node.ask(network, '/blocks?size=1&fields=round', (blocks, field) => ({
      number: readCount(readObject(readArray(blocks, field)[0], 'block').round, 'round'),
    })),
  claimsOf: claimsNonce,
  async broadcast({ raw }, network) {
    await node.viaAnyUrl(network, (exchange) => exchange('/transactions', JSON.parse(raw)));
  },
  judge: judgeBy({
    echo: /lowerNonceInTx: true|lower nonce/i,
    refusal:
      /insufficient|veryHighNonceInTx: true|higher nonce|guardian|invalid (chain|signature|sender|receiver|transaction version)|more gas than/i,
  }),
  status,
  findLoss,
};
