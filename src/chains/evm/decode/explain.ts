// A decoded call in words.
import { formatAmount } from '../../../model/amount.ts';
import type { Hex } from '../../../model/fields.ts';
import { type Change, RECIPIENT, type Row, type Warning } from '../../../model/review.ts';
import type { Holder } from '../../shared/family.ts';
import { zeroAddressWarnings } from '../../shared/sending.ts';
import { type Grant, grantRows, isGranting } from '../grants.ts';
import { amountOf, changeOf, type Known } from '../known.ts';
import { recipientWarnings } from '../sending.ts';
import type { Decoded, Move } from './action.ts';
import { selectorOf } from './words.ts';

export interface Explanation {
  /** Completes "wants to …". A token's name is its maker's choice, and stays out of it. */
  does: string;
  title: string;
  counterparty?: Hex;
  /** The tokens that it says will leave the account. */
  changes?: Change[];
  rows: Row[];
  warnings?: Warning[];
}

const UNKNOWN_CALL = 'Unknown to Valise. It may move tokens, or let others move them.';

export const capitalised = (text: string): string =>
  text.replace(/^./, (first) => first.toUpperCase());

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
    label: 'Amount',
    text: formatAmount(amountOf(flatMove(move), known)),
    isKey: moves.length === 1,
  }));
  const what = moves.some(({ item }) => item) ? 'an NFT' : 'a token';
  return {
    does: `${isOwn ? 'send' : 'move'} ${moves.length > 1 ? 'NFTs' : what}`,
    title: isOwn ? 'Sent' : 'Transfer',
    counterparty: recipient,
    changes: isOwn && isNamed ? moves.map((move) => changeOf(flatMove(move, -1n), known)) : [],
    rows: [
      ...(isOwn && isNamed ? [] : amounts),
      ...(from && !isOwn ? [{ label: 'From', address: from }] : []),
      { label: RECIPIENT, address: recipient },
      ...tokens.map((address) => ({ label: 'Token contract', address })),
    ],
    warnings: tokens.flatMap((address) => recipientWarnings(recipient, { address })),
  };
}

export function grantsDo(grants: Grant[]): string {
  const granting = grants.filter(isGranting);
  if (granting.length === 0)
    return grants.some(({ by }) => by) ? 'lower an allowance' : 'revoke an allowance';
  if (granting.some(({ kind }) => kind === 'operator')) return 'let another address take your NFTs';
  const what = granting.every(({ kind }) => kind === 'item') ? 'an NFT' : 'your tokens';
  return `let another address take ${what}`;
}

/** One as it is, and several each under its number. */
export function numbered(label: string, groups: Row[][]): Row[] {
  if (groups.length === 1) return groups.flat();
  return groups.map((rows, index) => ({ label: `${label} ${index + 1}`, rows }));
}

export function explain(
  call: Decoded,
  holder: Holder,
  known: Known,
  isNested = false,
): Explanation {
  const { network, address } = holder;
  const { to, value, data } = call;
  const coins = (amount: bigint): string => formatAmount({ ...network.coin, value: amount });
  const contract = { label: 'Contract', address: to, isKey: true };
  switch (call.kind) {
    case 'plain':
      return {
        ...{ does: `send ${coins(value)}`, title: 'Sent' },
        rows: [{ label: RECIPIENT, address: to }],
        warnings: value > 0n ? zeroAddressWarnings(to) : [],
      };
    case 'transfer':
      return explainTransfer(call, known, isNested ? undefined : address);
    case 'grant': {
      const { grants, owner = address } = call;
      const groups = grants.map((grant) => grantRows(grant, known, network));
      return {
        does: owner === address ? grantsDo(grants) : "use another account's permit",
        title: grants.some(isGranting) ? 'Allowance' : 'Allowance lowered',
        counterparty: grants.find(({ spender }) => BigInt(spender) > 0n)?.spender,
        rows: [
          ...(owner === address ? [] : [{ label: 'Owner', address: owner }]),
          ...numbered('Allowance', groups),
        ],
      };
    }
    case 'wrap':
      return { does: `wrap ${coins(call.amount)}`, title: 'Wrapped', rows: [contract] };
    case 'unwrap':
      return { does: `unwrap ${coins(call.amount)}`, title: 'Unwrapped', rows: [contract] };
    case 'calls': {
      const inner = call.calls.map((one) => explain(one, holder, known, true));
      const label = call.isRelayed ? 'Calls that the contract makes' : 'Calls';
      const listed = inner.map(({ does, rows }, index) => ({
        label: `${index + 1}. ${capitalised(does)}`,
        rows,
      }));
      return {
        ...{ does: 'make several calls in one', title: 'Contract call' },
        rows: [contract, { label, rows: listed }],
        warnings: inner.flatMap(({ warnings }) => warnings ?? []),
      };
    }
    default:
      return {
        ...{ does: 'call a contract', title: 'Contract call' },
        rows: [contract, { label: `Function ${selectorOf(data)}`, text: UNKNOWN_CALL }],
      };
  }
}
