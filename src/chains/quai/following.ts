import { readObject } from '../../model/fields.ts';
import { followingOf } from '../evm/index.ts';
import type { Following } from '../shared/following.ts';
import { node } from './node.ts';
import { decodeSigned } from './wire.ts';

export const following: Following = {
  ...followingOf({
    node,
    prefix: 'quai',
    headerOf: (block) => readObject(block.woHeader, 'woHeader'),
    priceOf: (signed) => decodeSigned(signed).gasPrice,
  }),
  blockMs: 5000,
  // Proof of work has no final block. This is five minutes of it.
  finalDepth: 60n,
};
