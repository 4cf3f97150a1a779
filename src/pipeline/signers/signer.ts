// What can sign for an account. It may be slow, open a window of its own, or fail.
import type { Family, Unsigned } from '../../chains/shared/family.ts';
import { LockedError } from '../../keys/vault/lock.ts';
import { Code, CodedError } from '../../model/errors.ts';
import type { Network } from '../../model/network.ts';
import type { Decryption, Signatures } from '../../model/signing.ts';
import type { SigningAccount } from '../../model/signing-account.ts';
import type { ErrorText } from '../../model/words/say.ts';

export interface SignerContext {
  account: SigningAccount;
  network: Network;
  family: Family;
}

export interface SignRequest extends SignerContext {
  /** For a signer that shows what it signs, and works the messages out for itself. */
  subject: { unsigned: Unsigned } | { signable: unknown };
  /** What the signatures will be verified against, on the family's curve. */
  messages: Uint8Array[];
}

export interface Signer {
  /** Nothing that it answers is believed before it is verified. */
  sign(request: SignRequest): Promise<Signatures>;
  /** Gives what the asker gets. A device has no such thing. */
  decrypt?(decryption: Decryption, context: SignerContext): Promise<unknown>;
}

/** Nothing was signed, and the person can put that right: a device is locked or unplugged, say. */
export class TryAgainError extends CodedError {
  constructor(text: ErrorText) {
    super(Code.unavailable, text);
  }
}

/** Whether the same request may succeed later. If not, it has failed for good. */
export function mayTryAgain(error: unknown): boolean {
  return error instanceof TryAgainError || error instanceof LockedError;
}
