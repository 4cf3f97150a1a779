// PlatON's system contracts. Their call data is no ABI, but an RLP list of items that are each
// RLP again. They move funds while the transaction's value is 0.

import { fromRlp, hexToString } from 'viem';
import { act, type RecordedAct, type RecordedActKey } from '../../model/acts.ts';
import type { Amount, Unit } from '../../model/amount.ts';
import { type Fact, finding } from '../../model/facts.ts';
import { type Hex, isObject, readArray, readBytes, readQuantity } from '../../model/fields.ts';
import { asIs, type Row, recipientRow } from '../../model/review.ts';
import { type RecordKey, say, type Words } from '../../model/words/say.ts';
import { plainRecipient } from '../shared/sending.ts';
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
  does: RecordedActKey;
  /** The leading arguments. Any after them are left to the raw data. */
  args?: Argument[];
  /** Its amount leaves the account's balance. */
  spends?: boolean;
}

const FUNCTIONS: Record<string, SystemFunction> = {
  4000: {
    contract: 1,
    does: 'act.giveFundsAwayLockUpPlan',
    args: ['beneficiary', 'releases'],
    spends: true,
  },
  1000: {
    contract: 2,
    does: 'act.stakeValidator',
    args: ['source', 'rewardAddress', 'validator', 'other', 'other', 'other', 'other', 'amount'],
    spends: true,
  },
  1001: { contract: 2, does: 'act.editValidatorDetails', args: ['rewardAddress', 'validator'] },
  1002: {
    contract: 2,
    does: 'act.addValidatorStake',
    args: ['validator', 'source', 'amount'],
    spends: true,
  },
  1003: { contract: 2, does: 'act.stopValidating', args: ['validator'] },
  1004: {
    contract: 2,
    does: 'act.delegateValidator',
    args: ['source', 'validator', 'amount'],
    spends: true,
  },
  1005: { contract: 2, does: 'act.withdrawDelegation', args: ['block', 'validator', 'amount'] },
  1006: { contract: 2, does: 'act.redeemWithdrawnDelegations' },
  3000: { contract: 4, does: 'act.reportDoubleSignature' },
  2000: { contract: 5, does: 'act.submitTextProposal' },
  2001: { contract: 5, does: 'act.submitVersionProposal' },
  2002: { contract: 5, does: 'act.submitParameterProposal' },
  2003: { contract: 5, does: 'act.voteProposal' },
  2004: { contract: 5, does: 'act.declareNodeVersion' },
  2005: { contract: 5, does: 'act.proposeCancelProposal' },
  5000: { contract: 6, does: 'act.claimDelegationRewards' },
};

const SOURCES = [
  say('evm.freeBalance'),
  say('evm.lockedBalance'),
  say('evm.lockedThenFree'),
  say('evm.frozenDelegations'),
];

/** A receipt has only the code. These are the ones that a delegator meets. */
const CAUSES: Record<string, Extract<RecordKey, `record.system.${string}`>> = {
  301100: 'record.system.tooLittle',
  301102: 'record.system.noValidator',
  301103: 'record.system.noValidator',
  301104: 'record.system.tooLittle',
  301105: 'record.system.tooLittle',
  301106: 'record.system.mayNotDelegate',
  301107: 'record.system.takesNoDelegations',
  301108: 'record.system.tooLittle',
  301109: 'record.system.noDelegation',
  301111: 'record.system.shortOfFunds',
  301113: 'record.system.shortOfFunds',
  301207: 'record.system.shortOfFunds',
  304003: 'record.system.tooLittle',
  304004: 'record.system.shortOfFunds',
  304013: 'record.system.shortOfFunds',
  304014: 'record.system.tooLittle',
  304015: 'record.system.shortOfFunds',
  305001: 'record.system.noDelegation',
};

export interface SystemCall {
  does: RecordedAct;
  rows: Row[];
  /** What leaves the free balance. */
  spent: bigint;
  facts: Fact[];
}

const contractNumber = (to: string | undefined): number =>
  Number(/^0x10{38}([1-6])$/.exec(to ?? '')?.[1] ?? 0);

function decode(contract: number, data: Hex, coin: Unit): SystemCall {
  const items = readArray(fromRlp(data), 'call').map((item) => readBytes(item, 'item'));
  const [code, ...values] = items.map((item) => (item === '0x' ? item : fromRlp(item)));
  const known = FUNCTIONS[`${readQuantity(code, 'code')}`];
  if (known?.contract !== contract) throw new RangeError('Unknown system function.');

  const rows: Row[] = [];
  const facts: Fact[] = [];
  const coins = (value: bigint): Amount => ({ ...coin, value });
  let amount = 0n;
  let isLocked = false;
  for (const [index, argument] of (known.args ?? []).entries()) {
    const value = values[index];
    if (argument === 'validator')
      rows.push({ label: say('label.validator'), text: asIs(readBytes(value, argument)) });
    if (argument === 'block')
      rows.push({ label: say('label.stakedInBlock'), text: asIs(readQuantity(value, argument)) });
    if (argument === 'rewardAddress' && value !== '0x') {
      rows.push({
        label: say('label.rewardsGoTo'),
        address: readAddress(value, argument),
        isKey: true,
      });
    }
    if (argument === 'source') {
      const source = readQuantity(value, argument);
      isLocked = source === 1n || source === 3n;
      rows.push({
        label: say('label.paidFrom'),
        text: SOURCES[Number(source)] ?? say('evm.otherSource', { source }),
      });
    }
    if (argument === 'amount') {
      amount = readQuantity(value, argument);
      rows.push({ label: say('label.amount'), amount: coins(amount) });
    }
    if (argument === 'beneficiary') {
      const address = readAddress(value, argument);
      rows.push(recipientRow(address));
      facts.push(finding('finding.lockUpGift'), plainRecipient(address));
    }
    for (const release of argument === 'releases' ? readArray(value, argument) : []) {
      const [epoch, part] = readArray(release, argument);
      amount += readQuantity(part, argument);
      rows.push({
        label: say('label.releasedAtEpoch', { epoch: readQuantity(epoch, argument) }),
        amount: coins(readQuantity(part, argument)),
      });
    }
  }
  return { does: act(known.does), rows, facts, spent: known.spends && !isLocked ? amount : 0n };
}

/** Nothing if the recipient is no system contract. */
export function readSystemCall(to: Hex | undefined, data: Hex, coin: Unit): SystemCall | undefined {
  const contract = contractNumber(to);
  if (contract === 0) return undefined;
  try {
    return decode(contract, data, coin);
  } catch {
    const unread = finding('finding.systemCallUnread');
    return { does: act('act.callSystemContract'), rows: [], spent: 0n, facts: [unread] };
  }
}

/** A system call reports its outcome in a log, as decimal text. Gives its cause unless it is 0. */
export function systemFailure(to: string | undefined, logs: unknown): Words | undefined {
  const [log] = Array.isArray(logs) ? logs : [];
  if (contractNumber(to) === 0 || !isObject(log)) return undefined;
  try {
    const [code] = readArray(fromRlp(readBytes(log.data, 'log')), 'log');
    const text = hexToString(readBytes(code, 'code'));
    if (!/^[1-9]\d*$/.test(text)) return undefined;
    return say(CAUSES[text] ?? 'record.systemError', { code: text });
  } catch {
    return undefined;
  }
}
