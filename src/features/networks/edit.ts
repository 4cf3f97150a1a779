// The person's own changes to networks.

import { familyById } from '../../chains/registry.ts';
import { Code, CodedError } from '../../model/errors.ts';
import { atField, blameField, inField } from '../../model/field-error.ts';
import { type Network, referenceOf } from '../../model/network.ts';
import { refusal } from '../../model/refusal.ts';
import { exclusive } from '../../platform/exclusive.ts';
import {
  assertNotQuai,
  BUILT_IN_NETWORKS,
  findNetwork,
  namesakeOf,
  networkTable,
} from '../../state/networks.ts';
import { say } from '../words.ts';
import { type NetworkForm, readNetworkForm, urlField } from './form.ts';

const EDITABLE = ['name', 'coin', 'rpcUrls', 'explorerTxUrl', 'isTest'] as const;

function differences(network: Network, from: Network): Partial<Network> {
  const text = (value: unknown): string => JSON.stringify(value || null);
  const changed = EDITABLE.filter((key) => text(network[key]) !== text(from[key]));
  return Object.fromEntries(changed.map((key) => [key, network[key]]));
}

async function verifyNode({ id, family }: Network, url: string): Promise<void> {
  const served = await familyById(family).node.identify(url);
  if (served !== id)
    throw refusal(
      say('networks.servesOtherChain', { served: referenceOf(served), wanted: referenceOf(id) }),
    );
}

async function store(form: NetworkForm): Promise<void> {
  const network = readNetworkForm(form);
  const { id, name } = network;
  const known = await findNetwork(id);
  // A repeated call finds its work done.
  if (known && Object.keys(differences(network, known)).length === 0) return;
  if (known && form.isNew)
    throw blameField('chainId', refusal(say('networks.chainTaken', { network: known.name })));
  if (!known && !form.isNew) throw new CodedError(Code.unknownChain, say('networks.removed'));
  if (!known) inField('chainId', () => assertNotQuai(id));
  if (name !== known?.name && (await namesakeOf(network)))
    throw atField('name', say('networks.nameTaken'));

  // A URL that was saved before may be down for now, and must not stop its replacement.
  for (const url of network.rpcUrls.filter((url) => !known?.rpcUrls.includes(url))) {
    await verifyNode(network, url).catch((error: unknown) => {
      const at = form.rpcUrls.findIndex(
        (typed) => URL.canParse(typed.trim()) && new URL(typed.trim()).href === url,
      );
      throw blameField(urlField(at), error);
    });
  }
  // Of a built-in network only the changes are kept, so that the rest follows new releases.
  const builtIn = BUILT_IN_NETWORKS.find((candidate) => candidate.id === id);
  await networkTable.put(
    builtIn ? { id, ...differences(network, builtIn) } : { ...known, ...network },
  );
}

export function saveNetwork(form: NetworkForm): Promise<void> {
  return exclusive('networks', () => store(form));
}

export async function resetNetwork(id: string): Promise<void> {
  if (!BUILT_IN_NETWORKS.some((network) => network.id === id))
    throw refusal(say('networks.notBuiltIn'));
  await exclusive('networks', () => networkTable.delete(id));
}
