import { readObject, readQuantity } from '../../model/fields.ts';
import { say } from '../../model/words/say.ts';
import { contractAssets } from '../evm/index.ts';
import type { AssetReader } from '../shared/assets.ts';
import { readQuaiAddress } from './address.ts';
import { ask, contracts, node } from './node.ts';

export const assets: AssetReader = {
  ...contractAssets({
    node,
    prefix: 'quai',
    contracts,
    // Multicall3's address is in no zone.
    mayHaveMulticall: false,
    readAddress: readQuaiAddress,
    timestampOf: (block) => readObject(block.woHeader, 'woHeader').timestamp,
  }),
  locked: async ({ network, address }) => [
    {
      label: say('record.locked'),
      value: await ask(network, 'quai_getLockedBalance', [address], readQuantity),
    },
  ],
};
