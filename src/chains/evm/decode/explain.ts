// A decoded call in words.

import { type Act, act, stepLabel } from '../../../model/acts.ts';
import type { Amount } from '../../../model/amount.ts';
import type { Fact } from '../../../model/facts.ts';
import type { Hex } from '../../../model/fields.ts';
import { type Change, type Row, recipientRow } from '../../../model/review.ts';
import { say } from '../../../model/words/say.ts';
import type { Holder, Summary } from '../../shared/family.ts';
import { plainRecipient } from '../../shared/sending.ts';
import { type Grant, grantRows, isGranting } from '../grants.ts';
import { amountOf, changeOf, type Known } from '../known.ts';
import { recipientOf } from '../sending.ts';
import type { Decoded, Move } from './action.ts';
import { explainBlind, explainSafe, explainSafeHash, explainSetting } from './explain-safe.ts';
import { explainTrade } from './explain-trade.ts';
import { selectorOf } from './words.ts';

export interface Explanation {
  /** A token's name is its maker's choice, and stays out of it. */
  does: Act;
  title: Summary['title'];
  counterparty?: Hex;
  /** The tokens that it says will leave the account. */
  changes?: Change[];
  rows: Row[];
  facts?: Fact[];
}

export const flatMove = ({ token, amount, item }: Move, sign = 1n) => ({
  ...{ token, amount: sign * amount },
  tokenId: item?.id,
});

/** `sender` is absent for a nested call, whose amounts are rows and not the review's changes. */
function explainTransfer(
  { from, recipient, moves }: Extract<Decoded, { kind: 'transfer' }>,
  known: Known,
  sender: string | undefined,
): Explanation {
  const tokens = [...new Set(moves.map(({ token }) => token))];
  const isOwn = sender !== undefined && (from ?? sender) === sender;
  const isNamed = moves.every(({ token, item }) => item || known.tokens.has(token));
  const amounts = moves.map((move) => ({
    label: say('label.amount'),
    amount: amountOf(flatMove(move), known),
    isKey: moves.length === 1,
  }));
  const what = moves.length > 1 ? 'Nfts' : moves.some(({ item }) => item) ? 'Nft' : 'Token';
  return {
    does: act(`act.${isOwn ? 'send' : 'move'}${what}`),
    title: isOwn ? say('record.sent') : say('record.transfer'),
    counterparty: recipient,
    changes: isOwn && isNamed ? moves.map((move) => changeOf(flatMove(move, -1n), known)) : [],
    rows: [
      ...(isOwn && isNamed ? [] : amounts),
      ...(from && !isOwn ? [{ label: say('label.from'), address: from }] : []),
      recipientRow(recipient),
      ...tokens.map((address) => ({ label: say('label.tokenContract'), address })),
    ],
    facts: tokens.map((address) => recipientOf(recipient, { address })),
  };
}

export function grantsDo(
  grants: Grant[],
): 'lower' | 'revoke' | 'grantNfts' | 'grantNft' | 'grantTokens' {
  const granting = grants.filter(isGranting);
  if (granting.length === 0) return grants.some(({ by }) => by) ? 'lower' : 'revoke';
  if (granting.some(({ kind }) => kind === 'operator')) return 'grantNfts';
  return granting.every(({ kind }) => kind === 'item') ? 'grantNft' : 'grantTokens';
}

/** One as it is, and several each under its number. */
export function numbered(key: 'label.nthAllowance' | 'label.nthOrder', groups: Row[][]): Row[] {
  if (groups.length === 1) return groups.flat();
  return groups.map((rows, index) => ({ label: say(key, { number: index + 1 }), rows }));
}

/** A call within another has no changes of its own, so the coin that it sends is a row. */
function explainNested(call: Decoded, holder: Holder, known: Known): Explanation {
  const { kind, value } = call;
  const explained = explain(call, holder, known, true);
  if (value === 0n || kind === 'plain' || kind === 'wrap') return explained;
  const sends = {
    label: say('label.sends'),
    amount: { ...holder.network.coin, value },
    isKey: true,
  };
  return { ...explained, rows: [sends, ...explained.rows] };
}

/** Unlike a multicall's calls, a step is made by the holder itself. */
function explainStep(step: Decoded, safe: Holder, known: Known): Explanation {
  if (step.kind === 'plain' && step.to === safe.address && step.value === 0n)
    return { does: act('act.useNonce'), title: say('record.cancellation'), rows: [] };
  const explained = explainNested(step, safe, known);
  if (step.kind !== 'transfer') return explained;
  return { ...explained, does: explainTransfer(step, known, safe.address).does };
}

export function explain(
  call: Decoded,
  holder: Holder,
  known: Known,
  isNested = false,
): Explanation {
  const { network, address } = holder;
  const { to, value, data } = call;
  const coins = (amount: bigint): Amount => ({ ...network.coin, value: amount });
  const contract = { label: say('label.contract'), address: to, isKey: true };
  switch (call.kind) {
    case 'plain':
      return {
        ...{ does: act('act.send', { amount: coins(value) }), title: say('record.sent') },
        rows: [recipientRow(to)],
        facts: [value > 0n ? plainRecipient(to) : { kind: 'recipient', address: to }],
      };
    case 'transfer':
      return explainTransfer(call, known, isNested ? undefined : address);
    case 'grant': {
      const { grants, owner = address } = call;
      const groups = grants.map((grant) => grantRows(grant, known, network));
      return {
        does: owner === address ? act(`act.${grantsDo(grants)}`) : act('act.usePermit'),
        title: grants.some(isGranting) ? say('record.allowance') : say('record.allowanceLowered'),
        counterparty: grants.find(({ spender }) => BigInt(spender) > 0n)?.spender,
        rows: [
          ...(owner === address ? [] : [{ label: say('label.owner'), address: owner }]),
          ...numbered('label.nthAllowance', groups),
        ],
      };
    }
    case 'wrap':
      return {
        does: act('act.wrap', { amount: coins(call.amount) }),
        title: say('record.wrapped'),
        rows: [contract],
      };
    case 'unwrap':
      return {
        does: act('act.unwrap', { amount: coins(call.amount) }),
        title: say('record.unwrapped'),
        rows: [contract],
      };
    case 'calls': {
      const inner = call.calls.map((one) => explainNested(one, holder, known));
      const label = call.isRelayed ? say('label.relayedCalls') : say('label.calls');
      const listed = inner.map(({ does, rows }, index) => ({
        label: stepLabel(index, does),
        rows,
      }));
      return {
        ...{ does: act('act.multicall'), title: say('record.contractCall') },
        rows: [contract, { label, rows: listed }],
        facts: inner.flatMap(({ facts }) => facts ?? []),
      };
    }
    case 'trade':
      return explainTrade(call, holder, known, isNested);
    case 'safe': {
      const safe = { ...holder, address: to };
      return explainSafe(
        call,
        call.steps.map((step) => explainStep(step, safe, known)),
        known,
      );
    }
    case 'safe-hash':
      return explainSafeHash(call);
    case 'setting':
      return explainSetting(call, network);
    case 'delegate':
    case 'unread':
      return explainBlind(call, network);
    default:
      return {
        ...{ does: act('act.callContract'), title: say('record.contractCall') },
        rows: [
          contract,
          {
            label: say('label.unknownFunction', { selector: selectorOf(data) }),
            text: say('evm.unknownCall'),
          },
        ],
      };
  }
}
