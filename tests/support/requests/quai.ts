import { readTransaction } from '../../../src/chains/quai/transaction.ts';
import vectors from '../../vectors/quai.json';
import { QUAI_ALICE, QUAI_BOB, startQuaiNode } from '../nodes/quai/node.ts';
import { hex, type Payment, SOLD_OUT, transact } from './forms.ts';

export const networkId = 'quai:9';
export const [from, to, other] = [QUAI_ALICE, QUAI_BOB, vectors.accounts[2].address];
export const coin = 10n ** 18n;
export const ruinousFee = { gasPrice: 10n ** 14n };

export async function start() {
  const node = await startQuaiNode(9);
  await node.anvil('anvil_setBalance', from, hex(10n * coin));
  await node.setMining(false);
  async function failTrials() {
    await node.anvil('anvil_setCode', to, SOLD_OUT);
    return { to, reason: 'sold out' };
  }
  return { ...node, failTrials };
}

export const forms = {
  quai_sendTransaction: ({ to, amount, isRuinous }: Payment) =>
    transact([
      readTransaction({
        ...{ to, value: hex(amount) },
        gasPrice: isRuinous ? hex(ruinousFee.gasPrice) : undefined,
      }),
    ]),
};

// A site's nonce is dropped, as Pelagus drops it.
export const lacks = { replacement: ['quai_sendTransaction'] };
