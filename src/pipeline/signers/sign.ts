// The only two ways to a signature. Both verify what the signer gives before it is used.
import { familyById } from '../../chains/registry.ts';
import type { SignedTransaction, Unsigned } from '../../chains/shared/family.ts';
import { Code, CodedError } from '../../model/errors.ts';
import type { Signatures } from '../../model/signing.ts';
import type { SigningAccount } from '../../model/signing-account.ts';
import { say } from '../../model/words/say.ts';
import { getNetwork } from '../../state/networks.ts';
import { signerOf } from './registry.ts';
import { type SignerContext, type SignRequest, TryAgainError } from './signer.ts';
import { isGenuine } from './verify.ts';

async function contextOf({
  networkId,
  accountId,
  address,
}: SigningAccount): Promise<SignerContext> {
  const network = await getNetwork(networkId);
  return {
    account: { networkId, accountId, address },
    network,
    family: familyById(network.family),
  };
}

async function askSigner(request: SignRequest): Promise<Signatures> {
  const signer = await signerOf(request.account);
  // Copies, so that a signer cannot change what its answer is held against, or that answer later.
  const { account, subject, messages } = request;
  const lent = { ...request, ...structuredClone({ account, subject, messages }) };
  const signed = structuredClone(await signer.sign(lent));
  // Another device, or another passphrase on the same one, signs with another key.
  if (!isGenuine(signed, request)) throw new TryAgainError(say('keys.falseSignature'));
  return signed;
}

/** Asks no node and stores nothing, so after a failure it can be called again. */
export async function signPrepared(
  account: SigningAccount,
  unsigned: Unsigned,
): Promise<SignedTransaction> {
  const context = await contextOf(account);
  const messages = context.family.toSign(unsigned);
  const signed = await askSigner({ ...context, subject: { unsigned }, messages });
  return context.family.assemble(unsigned, signed);
}

/** Gives what the asker gets, as JSON. */
export async function answerSignable(account: SigningAccount, signable: unknown): Promise<unknown> {
  const context = await contextOf(account);
  const { family, network } = context;
  const task = family.taskOf(signable, { network, address: account.address });
  if ('messages' in task)
    return task.answer(
      await askSigner({ ...context, subject: { signable }, messages: task.messages }),
    );
  const signer = await signerOf(account);
  if (!signer.decrypt) throw new CodedError(Code.unsupported, say('keys.cannotDecrypt'));
  return signer.decrypt(task.decryption, context);
}
