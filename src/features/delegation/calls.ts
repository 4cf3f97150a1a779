// Whether a contract acts for an account (EIP-7702), and putting an end to that.
import { delegateOf, nextNonce, readAddress, type Transaction } from '../../chains/evm/index.ts';
import { Code, CodedError } from '../../model/errors.ts';
import type { SigningAccount } from '../../model/signing-account.ts';
import { say } from '../../model/words/say.ts';
import { submit } from '../../pipeline/approvals/submit.ts';
import { senderAt } from '../../pipeline/outbox/turn.ts';
import { accountTable } from '../../state/accounts/store.ts';
import { getNetwork } from '../../state/networks.ts';

async function undelegate({
  networkId,
  accountId,
}: Omit<SigningAccount, 'address'>): Promise<void> {
  const network = await getNetwork(networkId);
  const address = (await accountTable.get(accountId))?.addresses.evm;
  if (!address) throw new CodedError(Code.notFound, say('error.notDelegated'));
  const sender = await senderAt(network, address);
  if (!(await delegateOf(sender))) throw new CodedError(Code.notFound, say('error.notDelegated'));
  // Nodes take one transaction at a time from a delegated account.
  if (sender.pending.length > 0) throw new CodedError(Code.unavailable, say('error.pendingFirst'));
  const transaction: Transaction = {
    ...{ to: readAddress(address, 'from'), value: 0n, data: '0x', type: 2 },
    nonce: await nextNonce(sender),
    undelegates: true,
  };
  const account = { networkId, accountId, address };
  await submit(
    { kind: 'wallet' },
    { kind: 'transact', ...account, transactions: [transaction], delivery: { to: 'node' } },
    [],
  );
}

export const DELEGATION_CALLS = {
  delegateOf: async ({ networkId, address }: Omit<SigningAccount, 'accountId'>) =>
    delegateOf({ network: await getNetwork(networkId), address }),
  undelegate,
};
