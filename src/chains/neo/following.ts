import { Code } from '../../model/errors.ts';
import type { NodeError } from '../../platform/node/json-rpc.ts';
import type { SignedTransaction } from '../shared/family.ts';
import type { Claims, Following, Objection } from '../shared/following.ts';
import { toBase64 } from './bytes.ts';
import { askBlockCount, node } from './node.ts';
import { decodeSigned } from './raw-transaction.ts';
import { findLoss, status } from './status.ts';

/** In a block, in the pool, and expired, which neo-go also says of mined bytes. */
const ECHOES = [-501, -503, -510];

/** The codes from -500 to -512 are the verdicts on a transaction. Old nodes give -500 for all. */
function judge({ code, message }: NodeError): Objection {
  if (ECHOES.includes(code) || /already ?(exists|in)/i.test(message)) return 'echo';
  return (code <= -500 && code >= -512) || code === Code.invalidParams ? 'refusal' : 'unclear';
}

/** Its own hash must get into a block, and those that it names as conflicts into none. */
function claimsOf({ hash, raw }: SignedTransaction): Claims {
  const barred = (decodeSigned(raw).conflicts ?? []).map((other) => [other, 'none']);
  return { ...Object.fromEntries(barred), [hash]: hash };
}

export const following: Following = {
  blockMs: 3000,
  // A block is final as it is made.
  finalDepth: 0n,
  head: async (network) => ({ number: (await askBlockCount(network)) - 1n }),
  claimsOf,
  async broadcast({ raw }, network) {
    await node.call(network, 'sendrawtransaction', [toBase64(raw)]);
  },
  judge,
  status,
  findLoss,
};
