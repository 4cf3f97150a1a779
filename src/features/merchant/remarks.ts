// Sets what the merchant asks beside what would really be signed. The gateway vouches for neither.

import { KNOWN_TOKENS, readAddress, verifyToken } from '../../chains/evm/index.ts';
import { type Amount, formatAmount, sum, type Unit } from '../../model/amount.ts';
import { danger, notice, type Remarks, type Row, type Warning } from '../../model/review.ts';
import type { Token } from '../../model/token.ts';
import { getNetwork } from '../../state/networks.ts';
import { listTokens } from '../../state/tokens.ts';
import { type Effect, effectOf } from './effect.ts';
import { assetOf, COIN } from './replies.ts';
import { formatPrice, type Payment, type Price, type Step } from './store.ts';

const DOLLAR_SYMBOLS = ['USDC', 'USDT', 'DAI'];
/** Room for the gateway's fee, and for a dollar token that is a little off its peg. */
const TOLERATED_PERCENT = 5n;

const UNREAD =
  'Valise cannot read what this does, so it cannot compare it with the price. It may take more, or other things.';
const PREPARES =
  'This step pays nothing yet. It lets the Permit2 contract move this token whenever you sign for an amount, as you will next. The permission stays afterwards.';

/** From the wallet's list or from the chain, never from the gateway. */
async function unitOf(networkId: string, token: string): Promise<Unit | undefined> {
  const network = await getNetwork(networkId);
  if (token === COIN) return network.coin;
  const isIt = ({ address, standard }: Token): boolean =>
    standard === 'ERC-20' && address.toLowerCase() === token;
  return (
    (await listTokens(networkId)).find(isIt) ??
    verifyToken({ standard: 'ERC-20', address: readAddress(token, 'token') }, network).catch(
      () => undefined,
    )
  );
}

/** In dollars, or in a built-in dollar token. */
function inDollars(price: Price): boolean {
  if (price.unit === 'iso4217/USD') return true;
  const asset = assetOf(price);
  const known = KNOWN_TOKENS.find(
    ({ networkId, address }) =>
      networkId === asset?.networkId && address.toLowerCase() === asset.token,
  );
  return DOLLAR_SYMBOLS.includes(known?.symbol ?? '');
}

/** The merchant's price against the option's, as the person read them both. */
function priceWarnings({ price: asked, option: { price: offered } }: Payment): Warning[] {
  const [asks, takes] = [asked, offered].map(formatPrice);
  const differs = `The merchant asks ${asks}, but this way of paying takes ${takes}.`;
  if (asked.unit.toLowerCase() === offered.unit.toLowerCase())
    return asked.value === offered.value && asked.decimals === offered.decimals
      ? []
      : [danger(differs)];
  if (!inDollars(asked) || !inDollars(offered))
    return [notice(`Valise knows no exchange rates. Check that ${takes} is right for ${asks}.`)];
  const scaled = (price: Amount, other: Amount): bigint =>
    price.value * 10n ** BigInt(other.decimals);
  const [taken, due] = [scaled(offered, asked), scaled(asked, offered)];
  if (taken <= due) return [];
  return taken * 100n > due * (100n + TOLERATED_PERCENT) ? [danger(differs)] : [notice(differs)];
}

async function describeItem(
  { token, amount, isUnlimited }: Effect['items'][number],
  networkId: string,
): Promise<string> {
  const unit = await unitOf(networkId, token);
  if (isUnlimited) return `Any amount of ${unit?.symbol ?? 'an unknown token'}`;
  return unit ? formatAmount({ ...unit, value: amount }) : `${amount} units of an unknown token`;
}

/** The option's price against what all of its actions take together. */
async function amountWarnings(
  { option, steps }: Payment,
  step: Step,
  effect: Effect,
): Promise<Warning[]> {
  const { price } = option;
  const offered = formatPrice(price);
  const token = assetOf(price)?.token;
  if (!token || effect.items.some((item) => item.token !== token))
    return [danger(`This is for another token than the ${offered} that you chose.`)];
  const unit = await unitOf(step.intent.networkId, token);
  if (!unit)
    return [danger(`The token could not be read on its chain, so this may not be ${offered}.`)];
  const real = (value: bigint): string => formatAmount({ ...unit, value });
  if (unit.decimals !== price.decimals || unit.symbol.toUpperCase() !== price.symbol.toUpperCase())
    return [
      danger(`The gateway calls this ${offered}, but on its chain it is ${real(price.value)}.`),
    ];

  const taken = steps.flatMap(({ intent, isPreparation }) =>
    isPreparation ? [] : (effectOf(intent)?.items ?? []),
  );
  const total = sum(taken.filter((item) => item.token === token).map(({ amount }) => amount));
  if (total === price.value) return [];
  const all = taken.some(({ isUnlimited }) => isUnlimited)
    ? `any amount of ${unit.symbol}`
    : real(total);
  return [danger(`You chose to pay ${offered}, but in all you are asked to sign for ${all}.`)];
}

export async function remarksOn(payment: Payment, step: Step): Promise<Remarks> {
  const { merchant, price, option, steps } = payment;
  const { networkId, address } = step.intent;
  const effect = effectOf(step.intent);
  const warnings = [
    ...priceWarnings(payment),
    ...(effect ? await amountWarnings(payment, step, effect) : [danger(UNREAD)]),
  ];
  if (networkId !== option.networkId) {
    const [chosen, used] = await Promise.all([getNetwork(option.networkId), getNetwork(networkId)]);
    warnings.push(danger(`You chose to pay on ${chosen.name}, but this is for ${used.name}.`));
  }
  if ([address.toLowerCase(), effect?.owner].some((used) => used && used !== option.address))
    warnings.push(danger('This is for another account than the one that you chose to pay with.'));
  if (step.isPreparation) warnings.push(notice(PREPARES));

  const signed = await Promise.all(
    effect?.items.slice(0, 10).map((item) => describeItem(item, networkId)) ?? [],
  );
  const rows: Row[] = [
    { label: 'The merchant asks', text: formatPrice(price), isKey: true },
    {
      label: step.isPreparation ? 'Allowance asked for' : 'You sign for',
      text: signed.join(', ') || 'Unknown',
      isKey: true,
    },
    { label: 'Merchant (unverified)', text: merchant },
  ];
  if (steps.length > 1)
    rows.push({ label: 'Step', text: `${steps.indexOf(step) + 1} of ${steps.length}` });
  return { rows, warnings };
}
