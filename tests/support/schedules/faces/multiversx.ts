// The model chain as the MultiversX API, which gives its gateway's failures as 400 and 404.
import vectors from '../../../vectors/multiversx.json' with { type: 'json' };
import { BY_NONCE } from '../chain.ts';

const [PAYER, PAYEE] = vectors.accounts;
const CONFIG = {
  ...{ erd_chain_id: '1', erd_min_gas_limit: 50_000 },
  ...{ erd_gas_per_data_byte: 1_500, erd_min_gas_price: 1_000_000_000 },
};
const SAID = {
  used: 'transaction generation failed: lowerNonceInTx: true, veryHighNonceInTx: false',
  refused: 'transaction generation failed: insufficient funds',
  odd: 'transaction generation failed: invalid response from the observer',
};

const failure = (status: number, message: string) => ({ status, body: { message } });

function serve({ url, body }, { blocks, head, pooled, blockOf }, submit) {
  const [, kind, name, part] = url.pathname.split('/');
  if (kind === 'constants') return { body: { chainId: '1' } };
  if (kind === 'network') return { body: { data: { config: CONFIG } } };
  if (kind === 'blocks') return { body: [{ round: head.number }] };
  if (kind === 'address') return { body: { data: { guardianData: { guarded: false } } } };
  if (kind === 'accounts' && !part)
    return { body: { balance: `${10n ** 20n}`, nonce: head.mined.length } };
  if (kind === 'accounts') {
    const rows = blocks.flatMap(({ txs, number: round }) =>
      txs.map(({ hash, nonce }) => ({ txHash: hash, nonce, round, sender: PAYER.address })),
    );
    return { body: rows.reverse() };
  }
  if (body) {
    const { tx, verdict } = submit(body);
    // Its pool says nothing of bytes that it has, or that will lose to a dearer rival.
    return SAID[verdict] ? failure(400, SAID[verdict]) : { body: { txHash: tx.hash } };
  }
  if (blockOf(name)) return { body: { status: 'success', round: blockOf(name).number } };
  return pooled(name) ? { body: { status: 'pending' } } : failure(404, 'Transaction not found');
}

export const multiversx = () => ({
  ...BY_NONCE,
  ...{ networkId: 'mvx:1', blockMs: 6000, payer: PAYER, payee: PAYEE.address, unit: 1n, serve },
  throttled: () => failure(429, 'Too many requests'),
  timedOut: (chance) => chance.pick([failure(400, 'socket hang up'), failure(504, 'Timeout')]),
  read({ raw }) {
    const { nonce, value, gasPrice } = JSON.parse(raw);
    return { nonce, amount: BigInt(value), price: gasPrice };
  },
});
