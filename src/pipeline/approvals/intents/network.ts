import { familyById } from '../../../chains/registry.ts';
import { Code, CodedError, invalid } from '../../../model/errors.ts';
import { type Finding, finding } from '../../../model/facts.ts';
import { type Network, referenceOf } from '../../../model/network.ts';
import { asIs, type Row } from '../../../model/review.ts';
import { isLoopback } from '../../../model/url.ts';
import { brief } from '../../../model/visible.ts';
import { say } from '../../../model/words/say.ts';
import { changeSettings } from '../../../platform/storage/settings.ts';
import {
  assertNameIsFree,
  findNetwork,
  getNetwork,
  networkTable,
} from '../../../state/networks.ts';
import { changeFreeNetworks, changeGrant } from '../../../state/sites/permissions.ts';
import { moveSession } from '../../../state/sites/sessions.ts';
import { warningOf } from '../../policy/findings.ts';
import type { Approval } from '../approval.ts';
import { type Handler, siteOf } from './handler.ts';

/** The longest name is shown whole, unless hidden characters lengthen it when written out. */
const NAME_CHARACTERS = 100;

function networkRows({ id, name, coin }: Network): Row[] {
  return [
    { label: say('label.network'), text: asIs(brief(name, NAME_CHARACTERS)), isKey: true },
    { label: say('label.chainId'), text: asIs(referenceOf(id)), isKey: true },
    { label: say('label.coin'), text: asIs(coin.symbol), isKey: true },
  ];
}

/** The first contact with a URL that a site supplied, and it comes only after the approval. */
async function verifyNodes({ id, family }: Network, urls: string[]): Promise<void> {
  const answers = await Promise.allSettled(urls.map(familyById(family).node.identify));
  for (const answer of answers) {
    if (answer.status === 'fulfilled' && answer.value !== id) {
      const ids = say('invalid.otherChainServed', {
        served: describeId(answer.value),
        wanted: describeId(id),
      });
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

/** Every development chain has the same id, so the port is what the site is asking for. */
function isLocalMove({ isLocal, rpcUrls }: Network, url: string): boolean {
  return Boolean(isLocal) && [url, ...rpcUrls].every((one) => isLoopback(new URL(one).hostname));
}

export const switchNetwork: Handler<'switch-network'> = {
  async review({ networkId, suggestedUrl, fromId }) {
    const network = await getNetwork(networkId);
    const review = {
      headline: say('headline.switchNetwork'),
      action: say('action.switch'),
      rows: networkRows(network),
    };
    if (fromId) {
      const [from, to] = [brief((await getNetwork(fromId)).name, 48), brief(network.name, 48)];
      return { ...review, remember: say('review.rememberSwitch', { from, to }) };
    }
    if (!suggestedUrl) return review;
    review.rows.push(
      { label: say('label.yourNode'), text: asIs(network.rpcUrls[0] ?? '') },
      { label: say('label.suggestedNode'), text: asIs(suggestedUrl), isKey: true },
    );
    return isLocalMove(network, suggestedUrl)
      ? { ...review, warnings: [warningOf(finding('finding.replacesLocalNode'))] }
      : { ...review, option: say('review.useSuggestedNode') };
  },

  async carryOut({ networkId, suggestedUrl, fromId }, { option, remember }, approval) {
    if (fromId && remember)
      await changeFreeNetworks(siteOf(approval), (ids) => [...ids, fromId, networkId]);
    const network = await getNetwork(networkId);
    const isMove = suggestedUrl && isLocalMove(network, suggestedUrl);
    if (suggestedUrl && (option || isMove)) {
      await verifyNodes(network, [suggestedUrl]);
      // What runs at another port is another chain, whatever its id, and so no node to fall back on.
      const rpcUrls = [...new Set([suggestedUrl, ...(isMove ? [] : network.rpcUrls)])];
      await networkTable.put({ ...(await networkTable.get(networkId)), id: networkId, rpcUrls });
    }
    await moveAsker(approval, networkId);
  },
};

export const addNetwork: Handler<'add-network'> = {
  async review({ network }) {
    const rows = [
      ...networkRows(network),
      ...network.rpcUrls.map((url) => ({ label: say('label.node'), text: asIs(url) })),
    ];
    if (network.explorerTxUrl)
      rows.push({
        label: say('label.explorer'),
        text: asIs(new URL(network.explorerTxUrl).origin),
      });
    const found: Finding[] = [finding('finding.newNode')];
    found.push(...((await familyById(network.family).checkNetwork?.(network)) ?? []));
    return {
      headline: say('headline.addNetwork'),
      action: say('action.addAndSwitch'),
      rows,
      warnings: found.map(warningOf),
    };
  },

  async carryOut({ network }, _decision, approval) {
    const known = await findNetwork(network.id);
    if (!known) {
      await verifyNodes(network, network.rpcUrls);
      // Two requests for one name may have waited side by side.
      await assertNameIsFree(network);
      await networkTable.put(network);
    } else if (`${known.rpcUrls}` !== `${network.rpcUrls}`) {
      const message = say('error.addedMeanwhile');
      throw new CodedError(Code.unavailable, message);
    }
    await moveAsker(approval, network.id);
  },
};
