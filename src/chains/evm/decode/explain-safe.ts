// A Safe's transaction, and the steps that only a Safe can take.
import { act, stepLabel } from '../../../model/acts.ts';
import { finding } from '../../../model/facts.ts';
import type { Network } from '../../../model/network.ts';
import { asIs, type Row } from '../../../model/review.ts';
import { spellAddress } from '../../../model/spelling.ts';
import { say } from '../../../model/words/say.ts';
import { grantFacts } from '../grants.ts';
import { type Known, tokenFacts } from '../known.ts';
import type { Decoded, DecodedAs } from './action.ts';
import type { Explanation } from './explain.ts';
import { claimsOf } from './read.ts';

/** More steps than these would push the warnings out of view. */
const KEY_STEPS = 3;

const TITLE = { title: say('record.safeTransaction') };
const safeRow = (address: string): Row => ({ label: say('label.safe'), address, isKey: true });

export function explainSetting(
  { setting, address, old, threshold }: DecodedAs<'setting'>,
  network: Network,
): Explanation {
  const rows: Row[] = [];
  if (old) rows.push({ label: say('label.removed'), address: old, isKey: true });
  if (address) rows.push({ label: say('label.added'), address, isKey: true });
  if (threshold !== undefined)
    rows.push({ label: say('label.signaturesNeeded'), text: asIs(threshold), isKey: true });
  const spelt = (one?: string): string => (one ? spellAddress(one, network.spelling) : '');
  const args = { address: spelt(address), old: spelt(old), threshold: threshold ?? 0n };
  return {
    ...TITLE,
    does: act('act.changeSafe'),
    rows,
    facts: [finding(`finding.safe.${setting}`, args)],
  };
}

/** A step of which nothing can be said but that it may do anything. */
export function explainBlind({ kind, to }: Decoded, { spelling }: Network): Explanation {
  const rows = [{ label: say('label.contract'), address: to, isKey: true }];
  if (kind !== 'delegate')
    return {
      ...TITLE,
      does: act('act.callContract'),
      rows,
      facts: [finding('finding.safeUnread')],
    };
  const facts = [finding('finding.safeDelegates', { address: spellAddress(to, spelling) })];
  return { ...TITLE, does: act('act.delegateCall'), rows, facts };
}

export function explainSafeHash({ to, hash }: DecodedAs<'safe-hash'>): Explanation {
  return {
    ...{ ...TITLE, does: act('act.approveSafeHash'), facts: [finding('finding.safeHashOnly')] },
    rows: [safeRow(to), { label: say('label.safeHash'), text: asIs(hash), isKey: true }],
  };
}

/** `explained` has each step, as the Safe takes it. */
export function explainSafe(
  { to: safe, steps, refunded }: DecodedAs<'safe'>,
  explained: Explanation[],
  known: Known,
): Explanation {
  const { grants, tokens } = claimsOf(steps, safe);
  const [only] = explained;
  const listed = explained.map(({ does, rows }, index) => ({
    label: stepLabel(index, does),
    rows,
  }));
  const refund: Row[] = [];
  if (refunded) {
    const label = say('label.refundGoesTo');
    refund.push(
      BigInt(refunded) ? { label, address: refunded } : { label, text: say('evm.whoeverSends') },
    );
  }
  return {
    ...{ ...TITLE, does: act('act.executeSafe') },
    rows: [
      ...(only && explained.length === 1
        ? [{ label: say('label.theSafeWill'), text: only.does.name, isKey: true }, ...only.rows]
        : [{ label: say('label.theSafeWill'), rows: listed, isKey: listed.length <= KEY_STEPS }]),
      safeRow(safe),
      ...refund,
    ],
    facts: [
      ...explained.flatMap(({ facts }) => facts ?? []),
      ...(refunded ? [finding('finding.safeRefund')] : []),
      ...grantFacts(grants, known),
      ...tokenFacts(tokens, known),
    ],
  };
}
