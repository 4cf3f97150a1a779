import { signWithKey } from '../../keys/curves.ts';
import { decryptWithKey } from '../../keys/decrypt.ts';
import { withKey } from '../../keys/keyring.ts';
import type { Signer } from './signer.ts';

export const vaultSigner: Signer = {
  sign: ({ account, family, messages }) =>
    withKey(account, family, (key) => signWithKey(family.curve, messages, key)),
  decrypt: (decryption, { account, family }) =>
    withKey<unknown>(account, family, (key) => decryptWithKey(decryption, key)),
};
