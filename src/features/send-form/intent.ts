// The send form, read once into the same Intent as a site's transaction.

import { familyById } from '../../chains/registry.ts';
import type { Holder } from '../../chains/shared/family.ts';
import { formatAmount } from '../../model/amount.ts';
import { Code, CodedError } from '../../model/errors.ts';
import { atField, inField } from '../../model/field-error.ts';
import type { Token } from '../../model/token.ts';
import { readTypedAmount } from '../../model/typed.ts';
import type { Intent } from '../../pipeline/approvals/approval.ts';
import { pendingFrom } from '../../pipeline/outbox/store.ts';
import { accountTable } from '../../state/accounts/store.ts';
import { getNetwork } from '../../state/networks.ts';
import { listTokens } from '../../state/tokens.ts';
import { say } from '../words.ts';
import { readRecipient } from './recipient.ts';

/** As it was typed. */
export interface SendForm {
  accountId: string;
  networkId: string;
  /** A `Token.id`. Absent for the network's coin. */
  token?: string;
  recipient: string;
  amount: string;
  sendsAll: boolean;
  note?: string;
}

async function findSigner({ accountId, networkId }: SendForm): Promise<Holder> {
  const [account, network] = await Promise.all([
    accountTable.get(accountId),
    getNetwork(networkId),
  ]);
  const address = account?.addresses[network.family];
  if (account?.isWatchOnly) throw new CodedError(Code.unauthorized, say('sendForm.watchOnly'));
  if (!address)
    throw new CodedError(Code.notFound, say('sendForm.noAddress', { network: network.name }));
  return { network, address };
}

async function findToken({ networkId, token: id }: SendForm): Promise<Token | undefined> {
  if (id === undefined) return undefined;
  const token = (await listTokens(networkId)).find((candidate) => candidate.id === id);
  if (!token) throw atField('asset', say('sendForm.unknownToken'));
  return token;
}

/** The node is asked, not the stored balance: some tokens answer an overdraft with no failure. */
async function readAmount(form: SendForm, holder: Holder, token?: Token): Promise<bigint> {
  const family = familyById(holder.network.family);
  const { symbol, decimals } = token ?? holder.network.coin;
  const typed = form.sendsAll
    ? undefined
    : readTypedAmount(form.amount, { symbol, decimals }, 'amount');
  if (typed === 0n) throw atField('amount', say('sendForm.zero'));
  const held = await (token ? family.tokenBalance(token, holder) : family.balance(holder));
  if (held === 0n) throw atField('amount', say('sendForm.holdsNone', { symbol }));
  if (typed !== undefined && typed > held) {
    const all = formatAmount({ symbol, decimals, value: held });
    throw atField('amount', say('sendForm.holdsLess', { balance: all }));
  }
  // A node's balance leaves out what pending transactions will take.
  if (form.sendsAll && (await pendingFrom(form.networkId, holder.address)).length > 0) {
    throw atField('amount', say('sendForm.restUnknown'));
  }
  return typed ?? held;
}

export async function sendIntent(form: SendForm): Promise<Intent> {
  const [holder, token] = await Promise.all([findSigner(form), findToken(form)]);
  const { sending } = familyById(holder.network.family);
  const { address: to, rows, facts } = await readRecipient(form.recipient, holder.network);
  const amount = await readAmount(form, holder, token);
  const recipient = sending.recipient(to, token);
  const note = (holder.network.takesNotes && !token && form.note?.trim()) || undefined;
  const transfer = (): unknown => sending.transfer({ to, token, amount, note }, holder.address);
  return {
    kind: 'transact',
    ...{ networkId: form.networkId, accountId: form.accountId, address: holder.address },
    transactions: [note ? inField('note', transfer) : transfer()],
    delivery: { to: 'node' },
    send: {
      ...{ to, token, note, rows, sweeps: form.sendsAll && !token },
      // What is wrong with the address itself leaves nothing else to say of it.
      facts: recipient.is ? [recipient] : [...facts, recipient],
    },
  };
}
