// A family's side of signing, with a key that the test holds in place of the vault.
import { CURVES, signWithKey, withPublicKeysOfSeed } from '../../../src/keys/curves.ts';
import { decryptWithKey } from '../../../src/keys/decrypt.ts';

export const pathOf = (family, seed, index, coinType?) =>
  withPublicKeysOfSeed(seed, family.curve, (at) => family.findPath(at, index, coinType));
export const keyAt = (family, seed, path) => CURVES[family.curve].derive(seed, path);
export const addressOf = (family, key) => family.addressOf(CURVES[family.curve].publicKey(key));
export const publicKeyOf = (family, key) =>
  family.spellPublicKey(CURVES[family.curve].publicKey(key));

export function answer(family, signable, key, holder?) {
  const task = family.taskOf(signable, holder);
  if (task.decryption) return decryptWithKey(task.decryption, key);
  return task.answer(signWithKey(family.curve, task.messages, key));
}

export const signPrepared = (family, unsigned, key) =>
  family.assemble(unsigned, signWithKey(family.curve, family.toSign(unsigned), key));

/** What is prepared is stored before it is signed, so it goes through a copy here too. */
export const signPlan = async (family, plan, sender, key) =>
  signPrepared(family, structuredClone(await family.prepare(plan, sender)), key);
