import { decryptFor, signFor } from '../../keys/sign.ts';
import type { Signer } from './signer.ts';

export const vaultSigner: Signer = {
  sign: ({ account, family, messages }) => signFor(account, family, messages),
  decrypt: (decryption, { account, family }) => decryptFor(account, family, decryption),
};
