// A feature that starts a review inside the wallet may have a say in it. The worker ties it in.

/** Each is told of every such review, and minds its own. */
export interface ReviewOwner {
  /** After the press, and before anything is signed. If it throws, the press does not count. */
  beforeSigning(id: string): Promise<void>;
  /** The review has ended, and its outcome is about to be forgotten. */
  beforeForgetting(id: string): Promise<void>;
}

const owners: ReviewOwner[] = [];

export function addReviewOwner(owner: ReviewOwner): void {
  owners.push(owner);
}

export async function tellOwners(moment: keyof ReviewOwner, id: string): Promise<void> {
  for (const owner of owners) await owner[moment](id);
}
