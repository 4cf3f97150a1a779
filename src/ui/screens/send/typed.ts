// What is in the send form. It outlasts a visit to the address book or the scanner.
import type { Network } from '../../../model/network.ts';
import { findActivity, isUnsent } from '../../../pipeline/outbox/store.ts';
import { useDraft } from '../../drafts.ts';
import { useStored } from '../../hooks.ts';
import type { ScreenProps } from '../screen.ts';
import type { Sum } from './amount-fields.tsx';

export interface Typed {
  recipient: string;
  sum: Sum;
  note?: string;
  /** The network and the route's token that the sum was typed under. */
  networkId?: string;
  linkedToken?: string;
  /** The link that last filled the form in. It does so once. */
  filledBy?: string;
  /** The id of its review, until the form has heard how that ended. */
  reviewId?: string;
}

const BLANK: Typed = { recipient: '', sum: { amount: '', sendsAll: false } };

interface SendDraft extends Typed {
  network: Network;
  /** It went out while no page was there to see it, and is blank so as not to go again. */
  wasSent: boolean;
  /** Its review has ended, and nothing was sent. */
  keep(): void;
  change(part: (before: Typed) => Partial<Typed>): void;
}

export function useTyped({ wallet, network: selected, query }: ScreenProps): SendDraft {
  const [draft, changeDraft] = useDraft('send', BLANK, { errands: ['/contacts', '/qr'] });
  // Once something is typed, a choice of network in another tab does not move the form.
  const typedOn = wallet.networks.find(({ id }) => id === draft.networkId);
  const network = (!query.has('network') && typedOn) || selected;
  const token = query.get('token') ?? undefined;
  const { reviewId } = draft;
  const { value: sent } = useStored(async () => reviewId && findActivity(reviewId), reviewId);
  const wasSent = Boolean(sent && !isUnsent(sent));

  /** An amount belongs to its asset. */
  function placed(kept: Typed): Typed {
    const typed = wasSent && kept.reviewId ? { ...BLANK, filledBy: kept.filledBy } : kept;
    const isSameAsset =
      typed.networkId === network.id &&
      [undefined, typed.linkedToken, typed.sum.token].includes(token);
    if (isSameAsset) return typed;
    return { ...typed, networkId: network.id, linkedToken: token, sum: { ...BLANK.sum, token } };
  }
  return {
    ...placed(draft),
    network,
    wasSent,
    keep: () => changeDraft((before) => ({ ...before, reviewId: undefined })),
    change: (part) => changeDraft((before) => ({ ...placed(before), ...part(placed(before)) })),
  };
}
