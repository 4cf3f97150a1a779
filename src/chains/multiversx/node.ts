// The MultiversX API: a REST service in front of the chain's nodes and an index.
import { isObject, optional, readObject, readString } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { createRestClient, type Exchange, type RestApi } from '../../platform/node/rest.ts';
import { NoAnswer } from '../../platform/node/unasked.ts';
import type { Holder } from '../shared/family.ts';
import type { GasRules } from './gas.ts';
import { readCount, readWhole } from './transaction.ts';

/** A little under the public hosts' limits: 5 requests a second on devnet, and 2 on mainnet. */
function gapMs(url: string): number {
  const { hostname } = new URL(url);
  if (hostname === 'devnet-api.multiversx.com') return 220;
  return hostname.endsWith('.multiversx.com') ? 550 : 0;
}

/** How the API, its proxy and the chain's nodes word what is wrong with a request. */
const FAULTED = /generation failed|validation|invalid|insufficient|nonce|must (be|contain)/i;

/** How a node says that an account has never been used. */
export const UNUSED = /account was not found/;

/** The API gives any failure of the gateway behind it as a 400, or as a 404 for an account. */
const excuseIn: RestApi['excuseIn'] = ({ status, reason, path }) => {
  if (status !== 404) return FAULTED.test(reason) || UNUSED.test(reason) ? undefined : 'down';
  if (/^Cannot (GET|POST) /.test(reason)) return 'unserved';
  // Every address has an account, used or not.
  return /\/accounts\/\w+$/.test(path) ? 'down' : undefined;
};

/** What the API passes on from a node comes wrapped, as `{ data: { [name]: … } }`. */
export function unwrap(reply: unknown, name: string): Record<string, unknown> {
  return readObject(readObject(readObject(reply, 'reply').data, 'data')[name], name);
}

/** A gateway names its chain too, but has no accounts, tokens or history. Nor has it this path. */
async function askNetworkId(exchange: Exchange): Promise<string> {
  const constants = await exchange('/constants').catch(async (error: unknown) => {
    if (!(error instanceof NoAnswer) || error.particulars.args?.detail !== 404) throw error;
    unwrap(await exchange('/network/config'), 'config');
    throw new NoAnswer('down', 'node.mvxGateway');
  });
  const { chainId } = readObject(constants, 'constants');
  return `mvx:${readString(chainId, 'chain id').slice(0, 32)}`;
}

export const node = createRestClient({
  askNetworkId,
  reasonOf: (body) =>
    isObject(body)
      ? [body.message, body.error].find(
          (text): text is string => typeof text === 'string' && !!text,
        )
      : undefined,
  excuseIn,
  gapMs,
});

export function askRules(network: Network): Promise<GasRules> {
  return node.ask(network, '/network/config', (reply) => {
    const config = unwrap(reply, 'config');
    return {
      leastGas: readWhole(config.erd_min_gas_limit, 'gas limit', 32),
      gasPerByte: readWhole(config.erd_gas_per_data_byte, 'gas per byte', 32),
      leastPrice: readWhole(config.erd_min_gas_price, 'gas price', 40),
    };
  });
}

interface Account {
  balance: bigint;
  nonce: bigint;
}

const underWay = new Map<string, Promise<Account>>();

/** Those who ask at once share one request, as the API allows so few. */
export function askAccount({ network, address }: Holder): Promise<Account> {
  const key = `${network.id} ${address}`;
  const asking =
    underWay.get(key) ??
    node
      .ask(network, `/accounts/${address}`, (reply, field) => {
        const { balance, nonce } = readObject(reply, field);
        return { balance: readWhole(balance, 'balance'), nonce: readCount(nonce, 'nonce') };
      })
      .finally(() => underWay.delete(key));
  underWay.set(key, asking);
  return asking;
}

export function askIsGuarded({ network, address }: Holder): Promise<boolean> {
  return node.ask(
    network,
    `/address/${address}/guardian-data`,
    (reply) => unwrap(reply, 'guardianData').guarded === true,
  );
}

/** A node's own words, cut to a length that a screen can hold. */
export function readReason(value: unknown): string | undefined {
  return optional(value, 'reason', readString)?.slice(0, 300).replace(/\.$/, '') || undefined;
}
