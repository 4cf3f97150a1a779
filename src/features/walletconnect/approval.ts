import { Code, CodedError } from '../../model/errors.ts';
import type { Row } from '../../model/review.ts';
import type { Handler } from '../../pipeline/approvals/intents/handler.ts';
import { getNetwork } from '../../state/networks.ts';
import { say } from '../words.ts';
import type { Offer } from './proposal.ts';
import { startSession } from './sessions.ts';

/** A WalletConnect session. `peerKey` is the dApp's, for the key agreement. */
interface ProposeIntent {
  kind: 'propose';
  peerKey: string;
  offer: Offer;
}

declare module '../../pipeline/approvals/approval.ts' {
  interface AddedIntents {
    propose: ProposeIntent;
  }
}

export const propose: Handler<'propose'> = {
  async review({ offer: { networkIds, scopes, leftOut } }) {
    const names = (await Promise.all(networkIds.map(getNetwork))).map(({ name }) => name);
    const rows: Row[] = [
      {
        label: names.length > 1 ? say('label.networks') : say('label.network'),
        text: say('review.list', { items: names }),
      },
    ];
    if (leftOut > 0)
      rows.push({
        label: say('label.leftOut'),
        text: say('review.networksLeftOut', { count: leftOut }),
      });
    return {
      headline: say('headline.connect'),
      action: say('action.connect'),
      rows,
      raw: JSON.stringify(scopes, null, 2),
    };
  },

  async carryOut(intent, { accountIds = [] }, { asker }) {
    if (asker.kind !== 'peer') throw new CodedError(Code.internal, say('peer.peersOnly'));
    await startSession(asker, intent, accountIds);
  },
};
