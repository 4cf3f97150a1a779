// From a file's instruction to a payment and its token. The tab and the worker each do this.
import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import { checksumHome, readSpeltAddress } from '../../chains/evm/address.ts';
import {
  atBank,
  compactAccountId,
  isAddressLike,
  isGiven,
  looksLikeIban,
} from '../../model/account-id.ts';
import { toDecimal, type Unit } from '../../model/amount.ts';
import { toProblem, wordsOf } from '../../model/errors.ts';
import type { Hex } from '../../model/fields.ts';
import { refusal } from '../../model/refusal.ts';
import { spellAddress } from '../../model/spelling.ts';
import { say, type Text } from '../../model/words/say.ts';
import type { Payer } from './payer.ts';
import { type Fault, type Instruction, MAX_TEXT, type Sheet } from './sheet.ts';

/** The texts are in the form that the token is made of. */
export interface Payment {
  token: Hex;
  id: string;
  creditor: Hex;
  amount: string;
  currency: string;
  date: string;
  /** The amount in the smallest unit. */
  value: bigint;
  /** The ERC-20 contract. Absent for the coin. */
  contract?: Hex;
  /** Under these, a misread file may have paid it. */
  aliases?: Identity[];
  /** The person knows that it is not the earlier payment of its id: those with these tokens. */
  reuses?: string[];
}

export type Identity = Pick<Payment, 'id' | 'token'>;

export const identitiesOf = (payment: Identity & Pick<Payment, 'aliases'>): Identity[] => [
  payment,
  ...(payment.aliases ?? []),
];

export function isDate(text: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text) === true;
}

/** Gives nothing for what is not a plain decimal, or would have to be rounded. */
export function toUnits(decimal: string, decimals: number): bigint | undefined {
  const [, whole, fraction = ''] = /^(\d+)(?:\.(\d+))?$/.exec(decimal) ?? [];
  if (!whole || fraction.length > decimals) return undefined;
  return BigInt(whole + fraction.padEnd(decimals, '0'));
}

/** Gives nothing for an account that is neither an address nor a contact's. */
function addressOf(account: string, { network, accounts }: Payer): Hex | undefined {
  if (!isAddressLike(account)) return accounts.get(compactAccountId(account));
  const { address, prefix, chainIds } = readSpeltAddress(account, 'address');
  if (
    (prefix !== '0x' && prefix !== network.spelling?.prefix) ||
    checksumHome(chainIds, network.id)
  )
    throw refusal(say('files.foreignAddress', { network: network.name }));
  return address.toLowerCase() as Hex;
}

/** Refuses a file that is another account's. Gives the debtors that cannot be told either way. */
export function checkDebtors({ debtors }: Pick<Sheet, 'debtors'>, payer: Payer): string[] {
  return debtors.filter((debtor) => {
    try {
      const address = addressOf(debtor, payer);
      if (!address || address === payer.address.toLowerCase()) return !address;
    } catch {
      // A damaged address is not the account's either.
    }
    const own = spellAddress(payer.address, payer.network.spelling);
    throw refusal(say('files.otherDebtor', { debtor, own }));
  });
}

function whyUnknown(ids: string[], { network, elsewhere }: Payer): Text {
  const holder = ids.map((id) => elsewhere.get(compactAccountId(id))).find(Boolean);
  if (holder) return say('files.fault.contactElsewhere', { ...holder, here: network.name });
  return say(ids.some(looksLikeIban) ? 'files.fault.unknownIban' : 'files.fault.unknownAccount');
}

function creditorOf({ creditor, bank }: Instruction, payer: Payer): Hex | Fault {
  const fault = (text: Text): Fault => ({ field: 'creditor', text });
  if (!isGiven(creditor)) return fault(say('files.fault.noCreditor'));
  const whole = atBank(creditor, bank);
  try {
    const address =
      (bank && payer.accounts.get(compactAccountId(whole))) || addressOf(creditor, payer);
    if (address) return BigInt(address) ? address : fault(say('files.fault.zeroAddress'));
  } catch (error) {
    return fault(wordsOf(toProblem(error)));
  }
  // What was cut short may be the start of two ids.
  if (creditor.length > MAX_TEXT) return fault(say('files.fault.noCreditor'));
  return { ...fault(whyUnknown([whole, creditor], payer)), unknownAccount: whole };
}

function whyNoAmount(text: string, { decimals, symbol }: Unit): Text {
  if (toUnits(text, MAX_TEXT)) return say('files.fault.decimals', { decimals, symbol });
  if (/^[\d.,]+e[+-]?\d+$/i.test(text)) return say('files.fault.exponent');
  return say(/\p{Sc}/u.test(text) ? 'files.fault.sign' : 'files.fault.notAmount');
}

export function toPayment(instruction: Instruction, payer: Payer): Payment | Fault {
  const { id, date, garbledIds } = instruction;
  if (instruction.fault) return instruction.fault;
  if (!isGiven(id)) return { field: 'id', text: say('files.fault.noId') };
  if (id.length > MAX_TEXT || !id.isWellFormed())
    return { field: 'id', text: say('files.fault.longId', { most: MAX_TEXT }) };
  const creditor = creditorOf(instruction, payer);
  if (typeof creditor !== 'string') return creditor;

  const currency = instruction.currency.toUpperCase();
  const asset = payer.assets.get(currency);
  if (!asset) {
    const text = say('files.fault.unmapped', { currency, network: payer.network.name });
    return { field: 'currency', text: currency ? text : say('files.fault.noCurrency') };
  }
  const value = toUnits(instruction.amount, asset.decimals);
  if (!value) return { field: 'amount', text: whyNoAmount(instruction.amount, asset) };
  if (value >> 256n) return { field: 'amount', text: say('files.fault.largeAmount') };
  if (!isDate(date)) return { field: 'date', text: say('files.fault.date') };

  const amount = toDecimal(value, asset.decimals);
  function identity(id: string): Identity {
    const text = [id, payer.address.toLowerCase(), creditor, amount, currency, date].join('|');
    return { token: `0x${bytesToHex(sha256(text))}`, id };
  }
  return {
    ...identity(id),
    ...{ creditor, amount, currency, date, value, contract: asset.contract },
    ...(garbledIds && { aliases: garbledIds.map(identity) }),
  };
}
