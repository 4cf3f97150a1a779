// Walks a phrase's accounts, line by line, until each line has shown a run of unused ones.

import type { Probe, ProbeRequest } from '../../../features/accounts/scan.ts';
import type { Place } from '../../../model/account.ts';

/** So many unused accounts in a row end a line. */
export const GAP = 5;
/** BIP-44's gap, for addresses that a wallet hands out one after another. */
const BRANCH_GAP = 20;
/** Ends a line on a node that calls every address used. */
export const MOST_PER_LINE = 100;

/** One path of one family. */
export interface Line {
  label: string;
  family: string;
  template?: string;
  networkIds: string[];
  /** Further addresses of the family's first account, walked only if that one was used. */
  isBranch?: boolean;
}

export interface Found extends Probe {
  line: Line;
  place: Place;
}

export interface ScanState {
  fraction: number;
  doing?: { line: string; number: number };
  found: Found[];
  /** Networks whose node gave no answer. They are not asked again. */
  silentIds: string[];
}

export const isUsed = ({ use }: Probe['networks'][number]): boolean =>
  use !== undefined && (use.balance > 0n || use.sent > 0n);

export async function* scan(
  lines: Line[],
  probe: (request: Omit<ProbeRequest, 'phraseId'>) => Promise<Probe>,
): AsyncGenerator<ScanState> {
  let found: Found[] = [];
  let silentIds: string[] = [];
  for (const [done, line] of lines.entries()) {
    const { family, template, label, isBranch } = line;
    if (isBranch && !found.some((one) => one.line.family === family && one.place.index === 0))
      continue;
    const gap = isBranch ? BRANCH_GAP : GAP;
    let end = gap;
    let previousPath: string | undefined;
    for (let index = 0; index < Math.min(end, MOST_PER_LINE); index++) {
      const networkIds = line.networkIds.filter((id) => !silentIds.includes(id));
      if (networkIds.length === 0) break;
      const fraction = (done + index / end) / lines.length;
      yield { fraction, doing: { line: label, number: index + 1 }, found, silentIds };
      const result = await probe({ family, template, index, networkIds, previousPath });
      previousPath = result.path;
      const silent = result.networks.filter(({ use }) => !use).map(({ networkId }) => networkId);
      silentIds = [...silentIds, ...silent];
      if (!result.networks.some(isUsed)) continue;
      end = index + 1 + gap;
      // Two paths may cross, as m/44'/60'/i'/0/0 and the usual one do at their first account.
      if (found.some((one) => one.line.family === family && one.address === result.address))
        continue;
      found = [...found, { ...result, line, place: { index, template } }];
    }
  }
  yield { fraction: 1, found, silentIds };
}
