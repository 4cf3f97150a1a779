import { atField, inField } from '../../model/field-error.ts';
import { readLabel } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { refusal } from '../../model/refusal.ts';
import { readUrl } from '../../model/url.ts';
import { BUILT_IN_NETWORKS } from '../../state/networks.ts';
import { say } from '../words.ts';

/** The network form, as typed. */
export interface NetworkForm {
  isNew: boolean;
  family: string;
  chainId: string;
  name: string;
  symbol: string;
  rpcUrls: string[];
  explorer: string;
  isTest: boolean;
}

export const urlField = (index: number): string => `rpcUrls.${index}`;

function readChainId(typed: string): bigint {
  const text = typed.trim();
  const id = /^(\d{1,16}|0x[0-9a-f]{1,13})$/i.test(text) ? BigInt(text) : 0n;
  if (id === 0n || id >> 52n) throw refusal(say('networks.badChainId'));
  return id;
}

/** Only such a family has further networks to add. */
export function hasNumberedChains(family: string): boolean {
  return BUILT_IN_NETWORKS.some((network) => network.family === family && /:\d+$/.test(network.id));
}

/** A hash is appended to the result. A bare site gets the path that most explorers use. */
function readExplorer(typed: string): string | undefined {
  if (!typed.trim()) return undefined;
  const href = readUrl(typed, say('networks.explorerField'));
  if (href === `${new URL(href).origin}/`) return `${href}tx/`;
  return /[/=]$/.test(href) ? href : `${href}/`;
}

export function readNetworkForm(form: NetworkForm): Network {
  // A family's networks share their CAIP-2 namespace and their coin's decimals.
  const model = BUILT_IN_NETWORKS.find(({ family }) => family === form.family);
  if (!model) throw refusal(say('networks.unknownKind'));
  const name = inField('name', () => readLabel(form.name, say('networks.nameField'), 64));
  const [namespace] = model.id.split(':');
  // A built-in network's id need not be a number.
  const isBuiltIn = BUILT_IN_NETWORKS.some(({ id }) => id === `${namespace}:${form.chainId}`);
  const chainId = isBuiltIn ? form.chainId : inField('chainId', () => readChainId(form.chainId));
  const urls = form.rpcUrls.flatMap((typed, at) =>
    typed.trim() ? [inField(urlField(at), () => readUrl(typed, say('networks.urlField')))] : [],
  );
  if (urls.length === 0) throw atField(urlField(0), say('networks.needsNode'));
  const symbol = inField('symbol', () => readLabel(form.symbol, say('networks.symbolField'), 16));
  return {
    id: `${namespace}:${chainId}`,
    family: model.family,
    name,
    coin: { symbol, decimals: model.coin.decimals },
    rpcUrls: [...new Set(urls)],
    explorerTxUrl: inField('explorer', () => readExplorer(form.explorer)),
    isTest: form.isTest,
  };
}
