// What each CAIP-2 namespace serves over WalletConnect, as rows for the router.

import { FAMILIES } from '../../chains/registry.ts';
import type { Family } from '../../chains/shared/family.ts';
import type { PeerMethod, PeerProtocol } from '../../chains/shared/peer.ts';
import { eip155 } from '../../dialects/eip155.ts';
import { signingAccount } from '../../dialects/granted.ts';
import type { Network } from '../../model/network.ts';
import { namespaceOf } from '../../model/network.ts';
import type { Namespace, SessionMethod } from '../../pipeline/router/method.ts';
import { BUILT_IN_NETWORKS, findNetwork } from '../../state/networks.ts';

function toRow(method: PeerMethod): SessionMethod {
  if (!('ask' in method)) return method;
  return {
    ...method,
    ask(params, view) {
      const question = method.ask(params, view);
      const account = signingAccount(view, question.address);
      if ('signable' in question) return { kind: 'sign', ...account, signable: question.signable };
      const { transaction, to } = question;
      return { kind: 'transact', ...account, transactions: [transaction], delivery: { to } };
    },
  };
}

function fromProtocol(family: Family, protocol: PeerProtocol): Namespace {
  const { methods, accountsEvent } = protocol;
  return {
    ...protocol,
    family: family.id,
    methods: new Map(Object.entries(methods).map(([name, method]) => [name, toRow(method)])),
    events: accountsEvent ? [accountsEvent.name] : [],
  };
}

export function findNamespace(name: string): Namespace | undefined {
  if (name === 'eip155') return eip155;
  const familyId = BUILT_IN_NETWORKS.find(({ id }) => namespaceOf(id) === name)?.family;
  const family = FAMILIES.find(({ id }) => id === familyId);
  return family?.peer && fromProtocol(family, family.peer);
}

/** The network that a dApp means by a chain id, if the wallet has it. */
export async function networkMeant(chainId: string): Promise<Network | undefined> {
  const namespace = findNamespace(namespaceOf(chainId));
  const alias = Object.entries(namespace?.aliases ?? {}).find(([spelt]) => spelt === chainId);
  const network = await findNetwork(alias?.[1] ?? chainId);
  return network?.family === namespace?.family ? network : undefined;
}
