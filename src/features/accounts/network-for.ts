import type { Family } from '../../chains/shared/family.ts';
import type { Network } from '../../model/network.ts';
import { refusal } from '../../model/refusal.ts';
import { listNetworks } from '../../state/networks.ts';
import { say } from '../words.ts';

/** The network on screen if it will do, or else the family's first that does. */
export async function networkFor(
  family: Family,
  shownId?: string,
  isTest?: boolean,
): Promise<Network> {
  const fitting = (await listNetworks()).filter(
    (network) => network.family === family.id && (isTest ?? !!network.isTest) === !!network.isTest,
  );
  const network = fitting.find(({ id }) => id === shownId) ?? fitting[0];
  if (network) return network;
  // The person may have marked them all as test networks, or none.
  if (isTest !== undefined) return networkFor(family, shownId);
  throw refusal(say('accounts.noNetwork', { family: family.name }));
}
