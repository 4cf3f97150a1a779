// What an action lets others take, read from the very bytes that would be signed.
import type { Signable, Transaction } from '../../chains/evm/index.ts';
import { isUnlimited, readSpend, type Spend } from '../../chains/evm/index.ts';
import { COIN } from './replies.ts';
import type { Step } from './store.ts';

/** Uniswap's Permit2 has this address on every chain. */
const PERMIT2 = '0x000000000022d473030f116ddee9f6b43ac78ba3';
/** `transfer` or `approve`, with an address and an amount, and not a byte more. */
const TOKEN_CALL = /^0x(a9059cbb|095ea7b3)0{24}([0-9a-f]{40})([0-9a-f]{64})$/;

/** Addresses are in lower case. */
export interface Effect {
  kind: Spend['kind'] | 'transfer' | 'approve';
  taker: string;
  owner?: string;
  /** Of a signature: the last second at which it can be used. */
  deadline?: bigint;
  items: { token: string; amount: bigint; isUnlimited: boolean }[];
}

function transactionEffect({ to, value, data }: Transaction): Effect | undefined {
  const target = to?.toLowerCase();
  if (!target) return undefined;
  if (data === '0x')
    return {
      kind: 'transfer',
      taker: target,
      items: [{ token: COIN, amount: value, isUnlimited: false }],
    };
  const [, selector, taker, word] = TOKEN_CALL.exec(data) ?? [];
  if (!word || value > 0n) return undefined;
  const amount = BigInt(`0x${word}`);
  return {
    kind: selector === 'a9059cbb' ? 'transfer' : 'approve',
    taker: `0x${taker}`,
    items: [{ token: target, amount, isUnlimited: isUnlimited(amount) }],
  };
}

function signatureEffect(signable: Signable): Effect | undefined {
  const spend = signable.kind === 'typed-data' ? readSpend(signable.data) : undefined;
  if (!spend?.contract || spend.kind === 'nft-permit') return undefined;
  // Another contract could give Permit2's words any meaning.
  if (spend.kind.startsWith('permit2') && spend.contract.toLowerCase() !== PERMIT2)
    return undefined;
  return {
    kind: spend.kind,
    taker: spend.taker.toLowerCase(),
    owner: spend.owner?.toLowerCase(),
    // An allowance that is set in time can be drawn on long after.
    deadline: /transfer|authorization/.test(spend.kind) ? spend.deadline : undefined,
    items: spend.items.map((item) => ({ ...item, token: `${item.token}`.toLowerCase() })),
  };
}

/** Nothing, if Valise cannot tell. */
export function effectOf(intent: Step['intent']): Effect | undefined {
  return intent.kind === 'sign'
    ? signatureEffect(intent.signable as Signable)
    : transactionEffect(intent.transactions[0] as Transaction);
}

/** Whether it lets Permit2 use a token that a later action of the same account pays with. */
export function isPreparation(intent: Step['intent'], later: Step['intent'][]): boolean {
  const { kind = '', taker, items = [] } = effectOf(intent) ?? {};
  if (taker !== PERMIT2 || !['approve', 'permit', 'dai-permit'].includes(kind)) return false;
  return later
    .filter(
      ({ networkId, address }) => networkId === intent.networkId && address === intent.address,
    )
    .map(effectOf)
    .some(
      (effect) =>
        effect?.kind.startsWith('permit2') &&
        effect.items.some(({ token }) => token === items[0]?.token),
    );
}
