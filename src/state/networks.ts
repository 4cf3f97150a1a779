import { Code, CodedError, invalid } from '../model/errors.ts';
import { skeleton } from '../model/look-alike.ts';
import { type Network, referenceOf, type StoredNetwork } from '../model/network.ts';
import { say } from '../model/words/say.ts';
import { cachedTable } from '../platform/storage/table.ts';

declare module '../platform/storage/schema.ts' {
  interface Schema {
    networks: { key: string; value: StoredNetwork };
  }
}

export const DEFAULT_NETWORK_ID = 'eip155:1';

// Each family lists its networks in a file of plain data, which screens may load without its signer.
export const BUILT_IN_NETWORKS: Network[] = Object.values(
  import.meta.glob<Network[]>('../chains/*/networks.ts', { eager: true, import: 'NETWORKS' }),
).flat();

export const networkTable = cachedTable('networks');

export async function findNetwork(id: string): Promise<Network | undefined> {
  const builtIn = BUILT_IN_NETWORKS.find((network) => network.id === id);
  const stored = await networkTable.get(id);
  return stored ? ({ ...builtIn, ...stored } as Network) : builtIn;
}

export async function getNetwork(id: string): Promise<Network> {
  const network = await findNetwork(id);
  if (!network) throw new CodedError(Code.unknownChain, say('networks.unknown', { id }));
  return network;
}

/** Quai's nodes answer as Ethereum's do, so nothing else shows that such an id is a mistake. */
export function quaiBehind(id: string): Network | undefined {
  return BUILT_IN_NETWORKS.find(
    (network) => network.family === 'quai' && id === `eip155:${referenceOf(network.id)}`,
  );
}

export function assertNotQuai(id: string): void {
  const quai = quaiBehind(id);
  if (quai) throw invalid('chainId', say('invalid.isQuai', { network: quai.name }));
}

export async function listNetworks(): Promise<Network[]> {
  const ids = new Set([...BUILT_IN_NETWORKS, ...(await networkTable.all())].map(({ id }) => id));
  return Promise.all([...ids].map(getNetwork));
}

type Named = Pick<Network, 'id' | 'name'>;

/** A name of signs alone has no skeleton. */
const looksOf = (name: string): string => skeleton(name) || name;

/** Another network whose name reads the same. */
export async function namesakeOf({ id, name }: Named): Promise<Network | undefined> {
  const looks = looksOf(name);
  return (await listNetworks()).find((other) => other.id !== id && looksOf(other.name) === looks);
}

export async function assertNameIsFree(network: Named): Promise<void> {
  if (await namesakeOf(network)) throw invalid('chainName', say('invalid.networkNameTaken'));
}
