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
  /** Some node has answered. */
  hasAnswer: boolean;
}

export const isUsed = ({ use }: Probe['networks'][number]): boolean =>
  use !== undefined && (use.balance > 0n || use.sent > 0n);

/**
 * Plus goes on from a phrase's last account, and the new one may be used on any family. So a line
 * also runs past what was found on its path elsewhere, and a family with one path past every find.
 */
function endOf({ family, template, isBranch }: Line, used: Found[]): number {
  const isFirstUsed = used.some(({ line, place }) => line.family === family && place.index === 0);
  if (isBranch && !isFirstUsed) return 0;
  const last = used
    .filter(({ place }) => template === undefined || place.template === template)
    .reduce((most, { place }) => Math.max(most, place.index), -1);
  return Math.min(MOST_PER_LINE, last + 1 + (isBranch ? BRANCH_GAP : GAP));
}

export async function* scan(
  lines: Line[],
  probe: (request: Omit<ProbeRequest, 'phraseId'>) => Promise<Probe>,
): AsyncGenerator<ScanState> {
  const walks = lines.map((line) => ({ line, index: 0, path: undefined as string | undefined }));
  const used: Found[] = [];
  let state: ScanState = { fraction: 0, found: [], silentIds: [], hasAnswer: false };
  const askable = ({ networkIds }: Line): string[] =>
    networkIds.filter((id) => !state.silentIds.includes(id));
  const left = ({ line, index }: (typeof walks)[number]): number =>
    askable(line).length > 0 ? endOf(line, used) - index : 0;

  for (let done = 0; ; done++) {
    const walk = walks.find((one) => left(one) > 0);
    if (!walk) break;
    const { line, index, path: previousPath } = walk;
    const { family, template } = line;
    const ahead = walks.reduce((sum, one) => sum + left(one), 0);
    state = { ...state, fraction: Math.max(state.fraction, done / (done + ahead)) };
    yield { ...state, doing: { line: line.label, number: index + 1 } };
    const result = await probe({
      family,
      template,
      index,
      networkIds: askable(line),
      previousPath,
    });
    Object.assign(walk, { index: index + 1, path: result.path });
    const silent = result.networks.filter(({ use }) => !use).map(({ networkId }) => networkId);
    state.silentIds = [...state.silentIds, ...silent];
    state.hasAnswer ||= silent.length < result.networks.length;
    if (!result.networks.some(isUsed)) continue;
    const find = { ...result, line, place: { index, template } };
    // Two paths may cross, as m/44'/60'/i'/0/0 and the usual one do at their first account.
    if (!used.some((one) => one.line.family === family && one.address === result.address))
      state.found = [...state.found, find];
    used.push(find);
  }
  yield { ...state, fraction: 1 };
}
