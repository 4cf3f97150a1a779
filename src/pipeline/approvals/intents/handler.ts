import { Code, CodedError } from '../../../model/errors.ts';
import type { Review } from '../../../model/review.ts';
import type { Asker } from '../../../state/sites/asker.ts';
import type { Site } from '../../../state/sites/grants.ts';
import type { Approval, Decision, Intent } from '../approval.ts';

export type IntentOf<Kind extends Intent['kind']> = Extract<Intent, { kind: Kind }>;

/** How one kind of Intent is shown and done. */
export interface Handler<Kind extends Intent['kind']> {
  /** What can be shown at once. It calls no node. */
  review(intent: IntentOf<Kind>, asker: Asker): Promise<Review>;
  /** What needs the node. The approve button waits for it. */
  check?(intent: IntentOf<Kind>, asker: Asker): Promise<Pick<Approval, 'review' | 'checked'>>;
  /** For a kind of which only some have anything to check. */
  needsCheck?(review: Review): boolean;
  reveal?(intent: IntentOf<Kind>): Promise<unknown>;
  /** May run again if the worker stops part-way, and must then not do anything twice. */
  carryOut(intent: IntentOf<Kind>, decision: Decision, approval: Approval): Promise<unknown>;
  /** Frees what an unfinished `carryOut` has set aside, as the request ends with an error. */
  giveUp?(intent: IntentOf<Kind>, approval: Approval): Promise<void>;
}

export function siteOf({ asker }: Approval): Site {
  if (asker.kind !== 'site') throw new CodedError(Code.internal, 'Only a site can ask for this.');
  return asker;
}
