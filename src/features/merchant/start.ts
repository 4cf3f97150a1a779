// From a link's id to a stored payment. Nothing is stored until a way to pay is chosen.

import { reasonOf } from '../../model/errors.ts';
import { isObject } from '../../model/fields.ts';
import { refusal } from '../../model/refusal.ts';
import { firstIdOf } from '../../pipeline/outbox/attempts.ts';
import type { Activity } from '../../pipeline/outbox/store.ts';
import { save } from '../../platform/storage/database.ts';
import { readSettings } from '../../platform/storage/settings.ts';
import { type Account, listAccounts } from '../../state/accounts/store.ts';
import { listNetworks } from '../../state/networks.ts';
import { isPaymentId } from '../links/pay.ts';
import { say } from '../words.ts';
import { readAction } from './actions.ts';
import { isPreparation } from './effect.ts';
import { askGateway, GatewayRefusal } from './gateway.ts';
import { withoutReviews, withPaymentLock } from './progress.ts';
import { readBuilt, readOffer } from './replies.ts';
import { liveTries } from './results.ts';
import { paySettings } from './settings.ts';
import {
  type Bill,
  findPayment,
  type Option,
  PAYING_FAMILY,
  type Quote,
  type Step,
  wantsOption,
} from './store.ts';

const MAX_ACTIONS = 8;

async function chosenAccounts(ids: string[]): Promise<Account[]> {
  return (await listAccounts()).filter(({ id, isWatchOnly }) => ids.includes(id) && !isWatchOnly);
}

export async function quotePayment(id: string, accountIds: string[]): Promise<Quote> {
  if (!isPaymentId(id)) throw refusal(say('merchant.notLink'));
  const addresses = (await chosenAccounts(accountIds)).flatMap(
    (account) => account.addresses[PAYING_FAMILY] ?? [],
  );
  if (addresses.length === 0) throw refusal(say('merchant.noAccount'));
  const networks = (await listNetworks()).filter(({ family }) => family === PAYING_FAMILY);
  const accounts = networks.flatMap((network) =>
    addresses.map((address) => `${network.id}:${address}`),
  );

  const { gatewayUrl } = (await findPayment(id)) ?? paySettings(await readSettings());
  const line = { id, gatewayUrl, clientId: crypto.randomUUID() };
  const call = { path: 'options?includePaymentInfo=true', body: { accounts } };
  const { terms, options } = await askGateway(line, call, readOffer);
  const isOurs = ({ networkId, address }: Option): boolean =>
    accounts.some((account) => account.toLowerCase() === `${networkId}:${address}`);
  return {
    bill: { ...line, ...terms, accountIds },
    options: options.map((option) =>
      isOurs(option) ? option : { ...option, problem: say('merchant.notOffered') },
    ),
  };
}

/** A `build` action is exchanged for those that it stands for. So is an option that has none. */
async function builtActions(bill: Bill, { id: optionId, actions }: Option): Promise<unknown[]> {
  const build = (data: unknown): Promise<unknown[]> =>
    askGateway(bill, { path: 'fetch', body: { optionId, data } }, readBuilt);
  if (actions.length === 0) return build('');
  const built: unknown[][] = [];
  for (const action of actions.slice(0, MAX_ACTIONS + 1)) {
    const { type, data } = isObject(action) ? action : {};
    built.push(type === 'build' && isObject(data) ? await build(data.data) : [action]);
  }
  return built.flat();
}

async function stepsOf(bill: Bill, actions: unknown[]): Promise<Step[]> {
  if (actions.length === 0 || actions.length > MAX_ACTIONS)
    throw refusal(say('merchant.stepCount', { most: MAX_ACTIONS }));
  const accounts = await chosenAccounts(bill.accountIds);
  const intents = await Promise.all(actions.map((action) => readAction(action, accounts))).catch(
    (error: unknown) => {
      throw refusal(say('merchant.willNotSign', { reason: reasonOf(error) }));
    },
  );
  return intents.map((intent, at) => ({
    id: crypto.randomUUID(),
    intent,
    isPreparation: isPreparation(intent, intents.slice(at + 1)),
  }));
}

/** The first transfer from the same place takes the place of those that could still be mined. */
function inheriting(steps: Step[], tried: Activity[]): Step[] {
  const heir = steps.find(
    ({ intent, isPreparation }) => intent.kind === 'transact' && !isPreparation,
  );
  const tries = tried
    .filter(
      (one) => one.networkId === heir?.intent.networkId && one.address === heir.intent.address,
    )
    .map(firstIdOf);
  return steps.map((step) => (step === heir && tries.length > 0 ? { ...step, tries } : step));
}

function ignoreOverQuote(error: unknown): undefined {
  if (error instanceof GatewayRefusal && error.isQuoteOver) return undefined;
  throw error;
}

/**
 * Fixes all that will be signed. A link that has a payment keeps that one, unless it wants another
 * option. Stores nothing, and says so, if this option's rate has run out.
 */
export function choosePayment(bill: Bill, option: Option): Promise<'quote-over' | undefined> {
  return withPaymentLock(bill.id, async () => {
    const stored = await findPayment(bill.id);
    if (stored && !wantsOption(stored)) return undefined;
    if (option.problem) throw refusal(option.problem);
    if (option.expiresAt !== undefined && option.expiresAt <= Date.now()) return 'quote-over';
    const actions = await builtActions(bill, option).catch(ignoreOverQuote);
    if (!actions) return 'quote-over';
    const steps = await stepsOf(bill, actions);
    const before = stored && (await withoutReviews(stored));
    if (before && !wantsOption(before)) return undefined;
    const tried = before ? await liveTries(before) : [];
    await save('linkPayments', {
      ...bill,
      option: { ...option, actions: [] },
      steps: inheriting(steps, tried),
      ...(before && { givenBefore: before.givenBefore, triedBefore: tried.map(firstIdOf) }),
    });
    return undefined;
  });
}
