// WalletConnect's bip122 methods. Bitcoin has the same names, on chain ids that are no network here.
import { hex } from '@scure/base';
import { Code, CodedError, invalid } from '../../model/errors.ts';
import { optional, readList, readObject, readString } from '../../model/fields.ts';
import type { Holder } from '../shared/family.ts';
import type { PeerAccount, PeerProtocol, PeerView } from '../shared/peer.ts';
import { readAddressOn, scriptOf, spell } from './address.ts';
import { readInteger } from './indexer.ts';
import { MAIN_ID } from './networks.ts';
import { assertNoDust, MAX_AMOUNT, MAX_MEMO_BYTES } from './policy.ts';
import { assertSignable, finalScriptOf, openPsbt } from './psbt.ts';
import type { Signable } from './signable.ts';
import type { Transaction } from './transaction.ts';
import { memoScript, SIGHASH_ALL } from './wire.ts';

interface Request extends Holder {
  fields: Record<string, unknown>;
  account: PeerAccount;
}

/** The parameters are an object, which some libraries wrap in an array and others leave out. */
function readRequest(params: unknown, { network, accounts }: PeerView): Request {
  const fields = optional(Array.isArray(params) ? params[0] : params, 'params', readObject) ?? {};
  const named = fields.account ?? fields.address ?? spell(accounts[0].address, network);
  const address = readAddressOn(network, named, 'account');
  const account = accounts.find((granted) => granted.address === address);
  if (!account) throw new CodedError(Code.unauthorized, 'That account is not connected.');
  return { fields, account, address, network };
}

/** An account has one address. */
function assertOwn(value: unknown, field: string, { address, network }: Holder): void {
  if (readAddressOn(network, value ?? spell(address, network), field) !== address)
    throw invalid(field, "it is not the account's own address");
}

function readAmount(value: unknown, field: string): bigint {
  const amount = readInteger(value, field);
  if (amount < 0n || amount > MAX_AMOUNT) throw invalid(field, `expected 0 to ${MAX_AMOUNT} koinu`);
  return amount;
}

function readMemo(value: unknown, field: string): string | undefined {
  const digits = readString(value, field).replace(/^0x/, '');
  if (digits.length > MAX_MEMO_BYTES * 2 || !/^([0-9a-f]{2})*$/i.test(digits))
    throw invalid(field, `expected up to ${MAX_MEMO_BYTES} bytes in hex`);
  return digits ? memoScript(hex.decode(digits.toLowerCase())) : undefined;
}

function readSignInput(value: unknown, field: string, holder: Holder): number {
  const { address, index, sighashTypes } = readObject(value, field);
  assertOwn(address, `${field}.address`, holder);
  // The list is what the dApp allows. Any other type lets it change the transaction afterwards.
  const allowed = sighashTypes ?? [SIGHASH_ALL];
  if (!Array.isArray(allowed) || !allowed.includes(SIGHASH_ALL))
    throw invalid(`${field}.sighashTypes`, 'Valise signs only with type 1 (ALL)');
  if (typeof index !== 'number' || !Number.isInteger(index))
    throw invalid(`${field}.index`, 'expected an integer');
  return index;
}

function addressesOf({ address, publicKey, path }: PeerAccount, { network }: PeerView): object[] {
  return [{ address: spell(address, network), publicKey, path, intention: 'payment' }];
}

export const peer: PeerProtocol<Signable, Transaction> = {
  methods: {
    getAccountAddresses: {
      answer(params, view) {
        const { fields, account } = readRequest(params, view);
        const wanted = readList(fields.intentions ?? [], 'intentions', readString);
        return wanted.length === 0 || wanted.includes('payment') ? addressesOf(account, view) : [];
      },
    },

    sendTransfer: {
      ask(params, view) {
        const request = readRequest(params, view);
        const { fields, address, network } = request;
        // The specification's own example writes `recipient`.
        const recipient = fields.recipientAddress ?? fields.recipient;
        const to = readAddressOn(network, recipient, 'recipientAddress');
        const amount = readAmount(fields.amount, 'amount');
        assertNoDust({ script: scriptOf(to), amount }, 'amount', network);
        // Change that went elsewhere would be a second payment, of whatever the coins come to.
        assertOwn(fields.changeAddress || undefined, 'changeAddress', request);
        const memo = optional(fields.memo, 'memo', readMemo);
        return { address, transaction: { kind: 'transfer', to, amount, memo }, to: 'node' };
      },
      reply: (txid) => ({ txid }),
    },

    signPsbt: {
      ask(params, view) {
        const request = readRequest(params, view);
        const { fields, address } = request;
        const psbt = readString(fields.psbt, 'psbt');
        const listed = readList(fields.signInputs, 'signInputs', (item, field) =>
          readSignInput(item, field, request),
        );
        const signs = [...new Set(listed)];
        if (signs.length === 0) throw invalid('signInputs', 'it names no input');
        const broadcast = fields.broadcast ?? false;
        if (typeof broadcast !== 'boolean') throw invalid('broadcast', 'expected true or false');
        const opened = openPsbt(psbt);
        assertSignable(opened, signs, request);
        if (!broadcast) return { address, signable: { kind: 'psbt', psbt, signs } };
        const open = opened.inputs.findIndex(
          (input, at) => !signs.includes(at) && !finalScriptOf(input),
        );
        if (open >= 0)
          throw invalid('psbt', `input ${open} is unsigned, so it cannot be broadcast`);
        return { address, transaction: { kind: 'psbt', psbt, signs }, to: 'node' };
      },
    },

    signMessage: {
      ask(params, view) {
        const request = readRequest(params, view);
        const { fields, address } = request;
        assertOwn(fields.address, 'address', request);
        if ((fields.protocol ?? 'ecdsa') !== 'ecdsa')
          throw new CodedError(Code.unsupported, 'Valise signs Dogecoin messages with ecdsa only.');
        const text = readString(fields.message, 'message');
        return { address, signable: { kind: 'message', text } };
      },
    },
  },
  // A dApp takes the list for one account's addresses, and adds up their balances.
  accountsEvent: {
    name: 'bip122_addressesChanged',
    data: (view) => addressesOf(view.accounts[0], view),
  },
  // The specification's example of that event has one digit too many.
  aliases: { [`${MAIN_ID}1`]: MAIN_ID },
};
