// Reads logs from a block backwards, in pages as wide as the node will take.
import type { AllowanceReader, Permission } from '../../chains/shared/allowances.ts';
import type { BlockRange } from '../../chains/shared/assets.ts';
import type { Holder } from '../../chains/shared/family.ts';
import { max, min } from '../../model/amount.ts';
import { reasonOf } from '../../model/errors.ts';
import type { ErrorText } from '../../model/words/say.ts';
import { mayAskLess } from '../../platform/node/json-rpc.ts';

const PAGES_PER_LOOK = 20;
/** What most nodes that have a limit allow. */
const USUAL_PAGE = 10_000n;

export interface Pages {
  found: Permission[];
  /** The lowest block that was read. Past `range.to` if none was. */
  reached: bigint;
  onlyListed: boolean;
  problem?: ErrorText;
}

export async function readLogs(
  reader: AllowanceReader,
  owner: Holder,
  range: BlockRange,
): Promise<Pages> {
  const read: Pages = { found: [], reached: range.to + 1n, onlyListed: false };
  // A node with an index answers for the whole chain at once.
  let size = range.to - range.from + 1n;
  let isNarrowingUnproven = false;
  const searchesAll = (block: bigint): Promise<boolean> =>
    reader.inBlocks({ from: block, to: block }, owner, false).then(
      () => true,
      () => false,
    );
  for (let pages = 0; pages < PAGES_PER_LOOK && read.reached > range.from; ) {
    const page = { from: max(range.from, read.reached - size), to: read.reached - 1n };
    try {
      read.found = read.found.concat(await reader.inBlocks(page, owner, read.onlyListed));
      // A node that was only throttling refuses every search in the words of a limit.
      if (isNarrowingUnproven && (await searchesAll(page.to))) {
        [read.onlyListed, isNarrowingUnproven] = [false, false];
        pages++;
        continue;
      }
      isNarrowingUnproven = false;
      read.reached = page.from;
      pages++;
    } catch (error) {
      // Nodes word their limits in many ways, and some let a wide search run out of time.
      const width = page.to - page.from + 1n;
      const isRefusal = mayAskLess(error);
      if (width > USUAL_PAGE || (isRefusal && width > 1n)) size = min(width / 2n, USUAL_PAGE);
      else if (isRefusal && !read.onlyListed)
        [read.onlyListed, isNarrowingUnproven, size] = [true, true, USUAL_PAGE];
      else return { ...read, problem: reasonOf(error) };
    }
  }
  return read;
}
