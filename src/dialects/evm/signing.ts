import { hashMessage } from 'viem';
import {
  chainIdOf,
  looksLikeAddress,
  readAddress,
  readMessage,
  readTypedData,
  readTypedDataV1,
  recoverAddress,
  type Signable,
} from '../../chains/evm/index.ts';
import { readEnvelope } from '../../chains/shared/nacl-box.ts';
import { Code, CodedError } from '../../model/errors.ts';
import { readBytes } from '../../model/fields.ts';
import type { Intent } from '../../pipeline/approvals/approval.ts';
import type { Method, Methods, SiteView } from '../../pipeline/router/method.ts';
import { asking, signingAccount } from '../granted.ts';

export function signIntent(view: SiteView, address: unknown, signable: Signable): Intent {
  return { kind: 'sign', ...signingAccount(view, readAddress(address, 'address')), signable };
}

/** Wallets have taken these two in either order. The documented one wins if both could be meant. */
function dataThenAddress([first, second]: unknown[]): [data: unknown, address: unknown] {
  return looksLikeAddress(first) && !looksLikeAddress(second) ? [second, first] : [first, second];
}

export function addressThenData([first, second]: unknown[]): [data: unknown, address: unknown] {
  return dataThenAddress([second, first]);
}

export const personalSign = asking((params, view) => {
  const [message, address] = dataThenAddress(params);
  return signIntent(view, address, { kind: 'message', bytes: readMessage(message, 'message') });
});

export const personalMethods: Methods = {
  personal_sign: personalSign,
  personal_ecRecover: {
    access: 'anyone',
    answer: ([message, signature]) =>
      recoverAddress(
        hashMessage({ raw: readMessage(message, 'message') }),
        readBytes(signature, 'signature'),
      ).toLowerCase(),
  },
};

export function typedDataMethod(version: 3 | 4): Method {
  return asking((params, view) => {
    const [data, address] = addressThenData(params);
    return signIntent(view, address, {
      kind: 'typed-data',
      data: readTypedData(data, version, chainIdOf(view.network)),
    });
  });
}

/** The name with no version means version 1 in MetaMask, and EIP-712 in the EIP: the shape tells. */
const unversionedTypedData = asking((params, view) => {
  const [data, address] = dataThenAddress(params);
  const isList =
    Array.isArray(data) || (typeof data === 'string' && data.trimStart().startsWith('['));
  const signable: Signable = isList
    ? { kind: 'typed-data-v1', fields: readTypedDataV1(data) }
    : { kind: 'typed-data', data: readTypedData(data, 4, chainIdOf(view.network)) };
  return signIntent(view, address, signable);
});

const prefixedSign = asking(([address, data], view) => {
  const bytes = readMessage(data, 'data');
  // A site that sends a digest wants it signed bare, and it could be any transaction's.
  if (bytes.length === 66 && bytes === `${data}`.toLowerCase()) {
    throw new CodedError(
      Code.unsupported,
      'Valise never signs a bare 32-byte digest. Use personal_sign.',
    );
  }
  return signIntent(view, address, { kind: 'message', bytes });
});

export function signingMethods(prefix: string): Methods {
  return {
    [`${prefix}_sign`]: prefixedSign,
    [`${prefix}_signTypedData`]: unversionedTypedData,
    [`${prefix}_signTypedData_v1`]: unversionedTypedData,
    [`${prefix}_signTypedData_v3`]: typedDataMethod(3),
    [`${prefix}_signTypedData_v4`]: typedDataMethod(4),
    [`${prefix}_getEncryptionPublicKey`]: asking(([address], view) =>
      signIntent(view, address, { kind: 'encryption-key' }),
    ),
    [`${prefix}_decrypt`]: asking(([message, address], view) =>
      signIntent(view, address, { kind: 'decrypt', envelope: readEnvelope(message, 'message') }),
    ),
  };
}
