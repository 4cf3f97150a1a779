// PlatON's system contracts. Their call data is no ABI, but an RLP list of items that are each
// RLP again. They move funds while the transaction's value is 0.
import { fromRlp, hexToString } from 'viem';
import { formatAmount, type Unit } from '../../model/amount.ts';
import { type Hex, isObject, readArray, readBytes, readQuantity } from '../../model/fields.ts';
import { danger, notice, RECIPIENT, type Row, type Warning } from '../../model/review.ts';
import { readAddress } from './address.ts';

type Argument =
  | 'source'
  | 'validator'
  | 'amount'
  | 'block'
  | 'rewardAddress'
  | 'beneficiary'
  | 'releases'
  | 'other';

interface SystemFunction {
  contract: number;
  does: string;
  /** The leading arguments. Any after them are left to the raw data. */
  args?: Argument[];
  /** Its amount leaves the account's balance. */
  spends?: boolean;
}

const FUNCTIONS: Record<string, SystemFunction> = {
  4000: {
    contract: 1,
    does: 'give funds away under a lock-up plan',
    args: ['beneficiary', 'releases'],
    spends: true,
  },
  1000: {
    contract: 2,
    does: 'stake as a validator',
    args: ['source', 'rewardAddress', 'validator', 'other', 'other', 'other', 'other', 'amount'],
    spends: true,
  },
  1001: { contract: 2, does: "edit a validator's details", args: ['rewardAddress', 'validator'] },
  1002: {
    contract: 2,
    does: "add to a validator's stake",
    args: ['validator', 'source', 'amount'],
    spends: true,
  },
  1003: { contract: 2, does: 'stop validating', args: ['validator'] },
  1004: {
    contract: 2,
    does: 'delegate to a validator',
    args: ['source', 'validator', 'amount'],
    spends: true,
  },
  1005: { contract: 2, does: 'withdraw a delegation', args: ['block', 'validator', 'amount'] },
  1006: { contract: 2, does: 'redeem withdrawn delegations' },
  3000: { contract: 4, does: 'report a double signature' },
  2000: { contract: 5, does: 'submit a text proposal' },
  2001: { contract: 5, does: 'submit a version proposal' },
  2002: { contract: 5, does: 'submit a parameter proposal' },
  2003: { contract: 5, does: 'vote on a proposal' },
  2004: { contract: 5, does: "declare a node's version" },
  2005: { contract: 5, does: 'propose to cancel a proposal' },
  5000: { contract: 6, does: 'claim delegation rewards' },
};

export interface SystemCall {
  does: string;
  rows: Row[];
  /** What leaves the free balance. */
  spent: bigint;
  warnings: Warning[];
}

const contractNumber = (to: string | undefined): number =>
  Number(/^0x10{38}([1-6])$/.exec(to ?? '')?.[1] ?? 0);

function decode(contract: number, data: Hex, coin: Unit): SystemCall {
  const items = readArray(fromRlp(data), 'call').map((item) => readBytes(item, 'item'));
  const [code, ...values] = items.map((item) => (item === '0x' ? item : fromRlp(item)));
  const known = FUNCTIONS[`${readQuantity(code, 'code')}`];
  if (known?.contract !== contract) throw new RangeError('Unknown system function.');

  const rows: Row[] = [];
  const warnings: Warning[] = [];
  const coins = (value: bigint): string => formatAmount({ ...coin, value });
  let amount = 0n;
  let isLocked = false;
  for (const [index, argument] of (known.args ?? []).entries()) {
    const value = values[index];
    if (argument === 'validator')
      rows.push({ label: 'Validator', text: readBytes(value, argument) });
    if (argument === 'block')
      rows.push({ label: 'Staked in block', text: `${readQuantity(value, argument)}` });
    if (argument === 'rewardAddress' && value !== '0x') {
      rows.push({ label: 'Rewards go to', address: readAddress(value, argument), isKey: true });
    }
    if (argument === 'source') {
      const source = readQuantity(value, argument);
      isLocked = source === 1n;
      rows.push({
        label: 'Paid from',
        text: ['Free balance', 'Locked balance'][Number(source)] ?? `Source ${source}`,
      });
    }
    if (argument === 'amount') {
      amount = readQuantity(value, argument);
      rows.push({ label: 'Amount', text: coins(amount) });
    }
    if (argument === 'beneficiary') {
      rows.push({ label: RECIPIENT, address: readAddress(value, argument) });
      warnings.push(
        notice('The funds of a lock-up plan belong to the address that it names, not to you.'),
      );
    }
    for (const release of argument === 'releases' ? readArray(value, argument) : []) {
      const [epoch, part] = readArray(release, argument);
      amount += readQuantity(part, argument);
      rows.push({
        label: `Released at epoch ${readQuantity(epoch, argument)}`,
        text: coins(readQuantity(part, argument)),
      });
    }
  }
  return { does: known.does, rows, warnings, spent: known.spends && !isLocked ? amount : 0n };
}

/** Nothing if the recipient is no system contract. */
export function readSystemCall(to: Hex | undefined, data: Hex, coin: Unit): SystemCall | undefined {
  const contract = contractNumber(to);
  if (contract === 0) return undefined;
  try {
    return decode(contract, data, coin);
  } catch {
    const warning = danger(
      'Valise cannot read this call. A system contract can move your funds though no amount is shown.',
    );
    return { does: 'call a system contract', rows: [], spent: 0n, warnings: [warning] };
  }
}

/** A system call reports its outcome in a log, as decimal text. Gives the code unless it is 0. */
export function systemFailure(to: string | undefined, logs: unknown): string | undefined {
  const [log] = Array.isArray(logs) ? logs : [];
  if (contractNumber(to) === 0 || !isObject(log)) return undefined;
  try {
    const [code] = readArray(fromRlp(readBytes(log.data, 'log')), 'log');
    const text = hexToString(readBytes(code, 'code'));
    return /^[1-9]\d*$/.test(text) ? `The system contract answered with error ${text}.` : undefined;
  } catch {
    return undefined;
  }
}
