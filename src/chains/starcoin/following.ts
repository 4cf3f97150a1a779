import { type Block, claimsNonce, type Following, judgeBy } from '../shared/following.ts';
import { askBlock, askHead } from './blocks.ts';
import { node } from './node.ts';
import { findLoss, status } from './status.ts';

const bare = ({ number, hash, time }: Block): Block => ({ number, hash, time });

export const following: Following = {
  blockMs: 5000,
  // It is mined by work, and no node names a final block.
  finalDepth: 24n,
  head: async (network) => bare(await askHead(network)),
  async blockAt(number, network) {
    const block = await askBlock(number, network);
    return block && bare(block);
  },
  claimsOf: claimsNonce,
  async broadcast({ raw }, network) {
    await node.call(network, 'txpool.submit_hex_transaction', [raw]);
  },
  judge: judgeBy({
    echo: /already imported|no longer valid|SEQUENCE_NUMBER_TOO_OLD/i,
    // The pool and the VM's prologue give all their verdicts in this form.
    refusal: /^Transaction error \(|gas price too low|invalid signature/i,
  }),
  status,
  findLoss,
};
