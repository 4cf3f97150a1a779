// The methods that use a key.

import { readEnvelope } from '../../chains/shared/nacl-box.ts';
import {
  chainIdOf,
  looksLikeAddress,
  readAddress,
  readMessage,
  readTransaction,
  type Signable,
} from '../../chains/starcoin/index.ts';
import { invalid } from '../../model/errors.ts';
import { isObject, optional, readObject, readQuantity } from '../../model/fields.ts';
import type { Intent } from '../../pipeline/approvals/approval.ts';
import type { Methods, SiteView } from '../../pipeline/router/method.ts';
import { asking, signingAccount } from '../granted.ts';

function signIntent(view: SiteView, address: unknown, signable: Signable): Intent {
  return { kind: 'sign', ...signingAccount(view, readAddress(address, 'address')), signable };
}

/** Sites give it in decimal, as they have it from `networkVersion`, or else in hex. */
function readChainByte(value: unknown, field: string): number {
  const isDecimal = typeof value === 'string' && /^\d{1,15}$/.test(value);
  return Number(readQuantity(isDecimal ? Number(value) : value, field, 8));
}

const personalSign = asking(([first, second, options], view) => {
  // Either order is taken. The documented one wins if both could be meant.
  const isSwapped = looksLikeAddress(first) && !looksLikeAddress(second);
  const [message, address] = isSwapped ? [second, first] : [first, second];
  const asked = isObject(options) ? options.networkId : undefined;
  return signIntent(view, address, {
    kind: 'message',
    bytes: readMessage(message, 'message'),
    chainId: optional(asked, 'networkId', readChainByte) ?? chainIdOf(view.network),
  });
});

const sendTransaction = asking(([request], view) => {
  const fields = readObject(request, 'transaction');
  const account = signingAccount(view, readAddress(fields.from, 'from'));
  const own = chainIdOf(view.network);
  const asked = optional(fields.chainId, 'chainId', readChainByte) ?? own;
  if (asked !== own) throw invalid('chainId', `it is ${asked}, but this site is on chain ${own}`);
  const transactions = [readTransaction(fields)];
  return { kind: 'transact', ...account, transactions, delivery: { to: 'node' } };
});

export const signingMethods: Methods = {
  personal_sign: personalSign,
  stc_sendTransaction: sendTransaction,
  stc_getEncryptionPublicKey: asking(([address], view) =>
    signIntent(view, address, { kind: 'encryption-key' }),
  ),
  stc_decrypt: asking(([message, address], view) =>
    signIntent(view, address, { kind: 'decrypt', envelope: readEnvelope(message, 'message') }),
  ),
};
