// A site asks for a QR code. What is scanned may be a secret, so the queue holds it encrypted.

import { familyById } from '../../chains/registry.ts';
import { type Boxed, openBox } from '../../keys/vault/box.ts';
import { Code, CodedError } from '../../model/errors.ts';
import { finding } from '../../model/facts.ts';
import { refusal } from '../../model/refusal.ts';
import { spellAddress } from '../../model/spelling.ts';
import type { Handler, IntentOf } from '../../pipeline/approvals/intents/handler.ts';
import { findApproval, saveApproval, withQueueLock } from '../../pipeline/approvals/queue.ts';
import { warningOf } from '../../pipeline/policy/findings.ts';
import { getNetwork } from '../../state/networks.ts';
import { say } from '../words.ts';
import { readLink } from './link.ts';
import { looksSecret } from './secret.ts';

declare module '../../dialects/scan.ts' {
  interface ScanIntent {
    /** What the site would get. */
    scanned?: Boxed;
  }
}

const LABEL = 'scanned text';

async function scannedText({ scanned }: IntentOf<'scan'>): Promise<string> {
  if (!scanned) throw new CodedError(Code.notFound, say('links.nothingScanned'));
  return (await openBox()).open(LABEL, scanned);
}

export const scan: Handler<'scan'> = {
  review: async () => ({ headline: say('headline.scan'), action: say('action.share'), rows: [] }),
  reveal: scannedText,
  carryOut: scannedText,
};

/** The address alone, also out of a payment request, as the network's sites write it. */
async function addressIn(text: string, networkId: string): Promise<string> {
  const { family, name, spelling } = await getNetwork(networkId);
  const link = readLink(text);
  try {
    const written = 'recipient' in link ? link.recipient : text;
    const address = familyById(family).readAddress(written, 'address');
    return spelling?.kind === 'bech32' ? spellAddress(address, spelling) : address;
  } catch {
    throw refusal(say('links.notAddress', { network: name }));
  }
}

/** The screen has matched `text` with the site's pattern. With no text, the last scan is dropped. */
export function takeScan(id: string, text: string | undefined): Promise<void> {
  return withQueueLock(async () => {
    const approval = await findApproval(id);
    if (approval?.intent.kind !== 'scan' || approval.verdict)
      throw new CodedError(Code.notFound, say('links.requestOver'));
    const { intent, review, revision } = approval;
    const shared =
      text && intent.pattern === undefined ? await addressIn(text, intent.networkId) : text;
    await saveApproval({
      ...approval,
      intent: { ...intent, scanned: shared && (await (await openBox()).seal(LABEL, shared)) },
      review: {
        ...review,
        canReveal: Boolean(shared),
        warnings:
          shared && looksSecret(shared) ? [warningOf(finding('finding.scannedSecret'))] : [],
      },
      revision: revision + 1,
    });
  });
}
