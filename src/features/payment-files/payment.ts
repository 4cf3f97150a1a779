// From a file's instruction to a payment and its token. The tab and the worker each do this.
import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import { readSpeltAddress } from '../../chains/evm/address.ts';
import { toDecimal, type Unit } from '../../model/amount.ts';
import { toErrorData } from '../../model/errors.ts';
import type { Hex } from '../../model/fields.ts';
import { compactIban } from '../../model/iban.ts';
import { refusal } from '../../model/refusal.ts';
import { spellAddress } from '../../model/spelling.ts';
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
}

/** Meant as an address, though it may be a damaged one. */
export const isAddressLike = (text: string): boolean => /^(0x|xdc|lat1|atp1)/i.test(text);

export function isDate(text: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text) === true;
}

/** Gives nothing for what is not a plain decimal, or would have to be rounded. */
export function toUnits(decimal: string, decimals: number): bigint | undefined {
  const [, whole, fraction = ''] = /^(\d+)(?:\.(\d+))?$/.exec(decimal) ?? [];
  if (!whole || fraction.length > decimals) return undefined;
  return BigInt(whole + fraction.padEnd(decimals, '0'));
}

/** Gives nothing for an account that is neither an address nor a known IBAN. */
function addressOf(account: string, { network, ibans }: Payer): Hex | undefined {
  if (!isAddressLike(account)) return ibans.get(compactIban(account));
  const { address, prefix } = readSpeltAddress(account, 'address');
  if (prefix !== '0x' && prefix !== network.spelling?.prefix)
    throw refusal(`The address is written for another network than ${network.name}.`);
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
    throw refusal(
      `This file's debtor is ${debtor}, but the paying account is ${own}. Choose that account, or another file.`,
    );
  });
}

function creditorOf({ creditor }: Instruction, payer: Payer): Hex | Fault {
  const fault = (text: string): Fault => ({ field: 'creditor', text });
  try {
    const address = addressOf(creditor, payer);
    if (address) return BigInt(address) ? address : fault('This is the zero address.');
  } catch (error) {
    return fault(toErrorData(error).message);
  }
  return /^[A-Z]{2}\d\d/.test(compactIban(creditor))
    ? fault('No contact has this IBAN. Add it in the address book.')
    : fault('The creditor has no address or IBAN.');
}

function whyNoAmount(text: string, { decimals, symbol }: Unit): string {
  if (toUnits(text, MAX_TEXT))
    return `The amount has more than the ${decimals} decimals of ${symbol}.`;
  if (/^[\d.,]+e[+-]?\d+$/i.test(text))
    return 'The amount has an exponent, so it may have been rounded. Write it in full.';
  if (/\p{Sc}/u.test(text)) return "The amount's sign is not that of its currency.";
  return 'The amount is not a plain number above zero.';
}

export function toPayment(instruction: Instruction, payer: Payer): Payment | Fault {
  const { id, date } = instruction;
  if (instruction.fault) return instruction.fault;
  if (!id || id.toUpperCase() === 'NOTPROVIDED') return { field: 'id', text: 'It has no id.' };
  if (id.length > MAX_TEXT || !id.isWellFormed())
    return { field: 'id', text: `Its id is not text of at most ${MAX_TEXT} characters.` };
  const creditor = creditorOf(instruction, payer);
  if (typeof creditor !== 'string') return creditor;

  const currency = instruction.currency.toUpperCase();
  const asset = payer.assets.get(currency);
  if (!asset) {
    const text = `${currency} is not the coin of ${payer.network.name}, and is mapped to no token.`;
    return { field: 'currency', text: currency ? text : 'It has no currency.' };
  }
  const value = toUnits(instruction.amount, asset.decimals);
  if (!value) return { field: 'amount', text: whyNoAmount(instruction.amount, asset) };
  if (value >> 256n) return { field: 'amount', text: 'The amount is too large.' };
  if (!isDate(date)) return { field: 'date', text: 'The date cannot be read. Write YYYY-MM-DD.' };

  const amount = toDecimal(value, asset.decimals);
  const text = [id, payer.address.toLowerCase(), creditor, amount, currency, date].join('|');
  const token: Hex = `0x${bytesToHex(sha256(text))}`;
  return { token, id, creditor, amount, currency, date, value, contract: asset.contract };
}
