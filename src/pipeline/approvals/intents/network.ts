import { familyById } from '../../../chains/registry.ts';
import { Code, CodedError, invalid } from '../../../model/errors.ts';
import { type Network, referenceOf } from '../../../model/network.ts';
import { notice, type Row } from '../../../model/review.ts';
import { brief } from '../../../model/visible.ts';
import { changeSettings } from '../../../platform/storage/settings.ts';
import { findNetwork, getNetwork, listNetworks, networkTable } from '../../../state/networks.ts';
import { changeGrant } from '../../../state/sites/permissions.ts';
import { moveSession } from '../../../state/sites/sessions.ts';
import type { Approval } from '../approval.ts';
import { type Handler, siteOf } from './handler.ts';

/** The longest name is shown whole, unless hidden characters lengthen it when written out. */
const NAME_CHARACTERS = 100;

function networkRows({ id, name, coin }: Network): Row[] {
  return [
    { label: 'Network', text: brief(name, NAME_CHARACTERS), isKey: true },
    { label: 'Chain id', text: referenceOf(id), isKey: true },
    { label: 'Coin', text: coin.symbol, isKey: true },
  ];
}

/** The first contact with a URL that a site supplied, and it comes only after the approval. */
async function verifyNodes({ id, family }: Network, urls: string[]): Promise<void> {
  const answers = await Promise.allSettled(urls.map(familyById(family).node.identify));
  for (const answer of answers) {
    if (answer.status === 'fulfilled' && answer.value !== id) {
      const ids = `the node serves chain ${describeId(answer.value)}, not ${describeId(id)}`;
      throw invalid('rpcUrls', ids);
    }
  }
  const [first] = answers;
  if (first?.status === 'rejected' && answers.every(({ status }) => status === 'rejected')) {
    throw first.reason;
  }
}

function describeId(networkId: string): string {
  const reference = referenceOf(networkId);
  return /^\d+$/.test(reference) ? `${reference} (0x${BigInt(reference).toString(16)})` : reference;
}

/** Only the asking site or session moves. The wallet's own screens follow, to show what it does there. */
async function moveAsker(approval: Approval, networkId: string): Promise<void> {
  if (approval.asker.kind === 'peer') await moveSession(approval.asker.topic, networkId);
  else await changeGrant(siteOf(approval), networkId);
  await changeSettings({ networkId });
}

export const switchNetwork: Handler<'switch-network'> = {
  async review({ networkId, suggestedUrl }) {
    const network = await getNetwork(networkId);
    const review = {
      headline: 'wants to switch network',
      action: 'Switch',
      rows: networkRows(network),
    };
    if (!suggestedUrl) return review;
    review.rows.push(
      { label: 'Your node', text: network.rpcUrls[0] ?? '' },
      { label: 'Suggested node', text: suggestedUrl },
    );
    return {
      ...review,
      option:
        'Use the suggested node first, for every site. It will see your addresses, and could misreport balances.',
    };
  },

  async carryOut({ networkId, suggestedUrl }, { option }, approval) {
    if (suggestedUrl && option) {
      const network = await getNetwork(networkId);
      await verifyNodes(network, [suggestedUrl]);
      const rpcUrls = [...new Set([suggestedUrl, ...network.rpcUrls])];
      await networkTable.put({ ...(await networkTable.get(networkId)), id: networkId, rpcUrls });
    }
    await moveAsker(approval, networkId);
  },
};

export const addNetwork: Handler<'add-network'> = {
  async review({ network }) {
    const rows = [
      ...networkRows(network),
      ...network.rpcUrls.map((text) => ({ label: 'Node', text })),
    ];
    if (network.explorerTxUrl)
      rows.push({ label: 'Explorer', text: new URL(network.explorerTxUrl).origin });
    const warnings = [
      notice(
        'Its node will see your addresses, and could misreport balances. Add only a network that you trust.',
      ),
    ];
    const name = network.name.toLowerCase();
    if ((await listNetworks()).some((other) => other.name.toLowerCase() === name)) {
      warnings.push(notice('You already have a network of this name, with another chain id.'));
    }
    return {
      headline: 'wants to add a network and switch to it',
      action: 'Add and switch',
      rows,
      warnings,
    };
  },

  async carryOut({ network }, _decision, approval) {
    const known = await findNetwork(network.id);
    if (!known) {
      await verifyNodes(network, network.rpcUrls);
      await networkTable.put(network);
    } else if (`${known.rpcUrls}` !== `${network.rpcUrls}`) {
      const message =
        'This network was added with another node while the request waited. Ask again.';
      throw new CodedError(Code.unavailable, message);
    }
    await moveAsker(approval, network.id);
  },
};
