import { Code, CodedError } from '../../lib/errors.ts';
import type { Row } from '../../lib/review.ts';
import { getNetwork } from '../../networks/store.ts';
import { startSession } from '../../walletconnect/sessions.ts';
import type { Handler } from './handler.ts';

export const propose: Handler<'propose'> = {
  async review({ offer: { networkIds, scopes, leftOut } }) {
    const names = (await Promise.all(networkIds.map(getNetwork))).map(({ name }) => name);
    const rows: Row[] = [
      { label: names.length > 1 ? 'Networks' : 'Network', text: names.join(', ') },
    ];
    if (leftOut > 0) rows.push({ label: 'Left out', text: `${leftOut} that Valise does not have` });
    return {
      headline: 'wants to connect',
      action: 'Connect',
      rows,
      raw: JSON.stringify(scopes, null, 2),
    };
  },

  async carryOut(intent, { accountIds = [] }, { asker }) {
    if (asker.kind !== 'peer') throw new CodedError(Code.internal, 'Only a peer can ask for this.');
    await startSession(asker, intent, accountIds);
  },
};
