// Sets what the merchant asks beside what would really be signed. The gateway vouches for neither.

import { KNOWN_TOKENS, readAddress, verifyToken } from '../../chains/evm/index.ts';
import { type Amount, max, sum, type Unit } from '../../model/amount.ts';
import { type Finding, finding } from '../../model/facts.ts';
import { asIs, type Remarks, type Row } from '../../model/review.ts';
import type { Token } from '../../model/token.ts';
import { say, type Words } from '../../model/words/say.ts';
import { warningOf } from '../../pipeline/policy/findings.ts';
import { getNetwork } from '../../state/networks.ts';
import { listTokens } from '../../state/tokens.ts';
import { type Effect, effectOf } from './effect.ts';
import { assetOf, COIN } from './replies.ts';
import { liveTries } from './results.ts';
import { formatPrice, type Given, type Payment, type Price, type Step } from './store.ts';

const DOLLAR_SYMBOLS = ['USDC', 'USDT', 'DAI'];
/** Room for the gateway's fee, and for a dollar token that is a little off its peg. */
const TOLERATED_PERCENT = 5n;
/** A chain's clock may be behind ours. */
const CLOCK_MARGIN_MS = 10 * 60_000;
/** Any later deadline stands for none. */
const LATEST_SECOND = 10n ** 11n;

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
function priceFindings({ price: asked, option: { price: offered } }: Payment): Finding[] {
  const [asks, takes] = [formatPrice(asked), formatPrice(offered)];
  const differs = finding('finding.priceDiffers', { asks, takes });
  if (asked.unit.toLowerCase() === offered.unit.toLowerCase())
    return asked.value === offered.value && asked.decimals === offered.decimals ? [] : [differs];
  if (!inDollars(asked) || !inDollars(offered))
    return [finding('finding.noExchangeRate', { takes, asks })];
  const scaled = (price: Amount, other: Amount): bigint =>
    price.value * 10n ** BigInt(other.decimals);
  const [taken, due] = [scaled(offered, asked), scaled(asked, offered)];
  if (taken <= due) return [];
  return taken * 100n > due * (100n + TOLERATED_PERCENT)
    ? [differs]
    : [finding('finding.priceDiffersSlightly', { asks, takes })];
}

async function describeItem(
  { token, amount, isUnlimited }: Effect['items'][number],
  networkId: string,
): Promise<Words> {
  const unit = await unitOf(networkId, token);
  if (isUnlimited)
    return unit ? say('merchant.anyAmount', { symbol: unit.symbol }) : say('merchant.anyUnknown');
  return unit
    ? say('record.amount', { amount: { ...unit, value: amount } })
    : say('merchant.unknownUnits', { count: amount });
}

/** The option's price against what all of its actions take together. */
async function amountFindings(
  { option, steps }: Payment,
  step: Step,
  effect: Effect,
): Promise<Finding[]> {
  const { price } = option;
  const offered = formatPrice(price);
  const token = assetOf(price)?.token;
  if (!token || effect.items.some((item) => item.token !== token))
    return [finding('finding.otherToken', { offered })];
  const unit = await unitOf(step.intent.networkId, token);
  if (!unit) return [finding('finding.tokenUnread', { offered })];
  const real = (value: bigint): Amount => ({ ...unit, value });
  if (unit.decimals !== price.decimals || unit.symbol.toUpperCase() !== price.symbol.toUpperCase())
    return [finding('finding.tokenMisnamed', { offered, real: real(price.value) })];

  const taken = steps.flatMap(({ intent, isPreparation }) =>
    isPreparation ? [] : (effectOf(intent)?.items ?? []),
  );
  const total = sum(taken.filter((item) => item.token === token).map(({ amount }) => amount));
  if (total === price.value) return [];
  return [
    taken.some(({ isUnlimited }) => isUnlimited)
      ? finding('finding.signsForAny', { offered, symbol: unit.symbol })
      : finding('finding.signsForOther', { offered, total: real(total) }),
  ];
}

/** What the signatures let the gateway take, as far as they can be read. Nothing if none pays. */
export async function givenOf({ option, steps }: Payment): Promise<Given | undefined> {
  const paying = steps.filter(
    ({ intent, isPreparation }) => intent.kind === 'sign' && !isPreparation,
  );
  const { networkId, address } = paying[0]?.intent ?? {};
  if (!networkId || !address) return undefined;
  const effects = paying.map(({ intent }) => effectOf(intent));
  const items = effects.flatMap((effect) => effect?.items ?? []);
  const token = items[0]?.token;
  const isExact = token && items.every((item) => item.token === token && !item.isUnlimited);
  const unit = isExact ? await unitOf(networkId, token) : undefined;
  const { symbol, decimals } = unit ?? option.price;
  const value = unit ? sum(items.map(({ amount }) => amount)) : option.price.value;
  const end = effects.map((effect) => effect?.deadline ?? LATEST_SECOND).reduce(max);
  return {
    ...{ networkId, address: address.toLowerCase(), at: Date.now() },
    amount: { symbol, decimals, value },
    validUntil: end < LATEST_SECOND ? Number(end) * 1000 : undefined,
  };
}

/** What went out for an earlier option, and could pay beside this one. */
async function earlierFindings(payment: Payment, step: Step): Promise<Finding[]> {
  const found = (payment.givenBefore ?? []).flatMap(({ amount, validUntil: until }): Finding[] => {
    if (until === undefined) return [finding('finding.earlierSignature', { amount })];
    return until + CLOCK_MARGIN_MS > Date.now()
      ? [finding('finding.earlierSignatureUntil', { amount, until })]
      : [];
  });
  const isTried = (await liveTries(payment, step)).some(({ id }) =>
    payment.triedBefore?.includes(id),
  );
  return isTried ? [...found, finding('finding.earlierTransfer')] : found;
}

export async function remarksOn(payment: Payment, step: Step): Promise<Remarks> {
  const { merchant, price, option, steps } = payment;
  const { networkId, address } = step.intent;
  const effect = effectOf(step.intent);
  const found = [
    ...priceFindings(payment),
    ...(effect ? await amountFindings(payment, step, effect) : [finding('finding.stepUnread')]),
  ];
  if (networkId !== option.networkId) {
    const [chosen, used] = await Promise.all([getNetwork(option.networkId), getNetwork(networkId)]);
    found.push(finding('finding.otherNetwork', { chosen: chosen.name, used: used.name }));
  }
  if ([address.toLowerCase(), effect?.owner].some((used) => used && used !== option.address))
    found.push(finding('finding.otherAccount'));
  if (step.isPreparation) found.push(finding('finding.preparation'));
  else found.push(...(await earlierFindings(payment, step)));

  const signed = await Promise.all(
    effect?.items.slice(0, 10).map((item) => describeItem(item, networkId)) ?? [],
  );
  const rows: Row[] = [
    { label: say('label.theMerchantAsks'), text: asIs(formatPrice(price)), isKey: true },
    {
      label: step.isPreparation ? say('label.allowanceAskedFor') : say('label.youSignFor'),
      text: signed.length > 0 ? say('review.list', { items: signed }) : say('review.unknown'),
      isKey: true,
    },
    { label: say('label.merchantUnverified'), text: asIs(merchant) },
  ];
  if (steps.length > 1)
    rows.push({
      label: say('label.step'),
      text: say('merchant.step', { step: steps.indexOf(step) + 1, count: steps.length }),
    });
  return { rows, warnings: found.map(warningOf) };
}
