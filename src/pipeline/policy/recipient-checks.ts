// What the wallet's own records say of a recipient, in any family. Address poisoning plants an
// address whose ends match a familiar one, as the ends are all that lists show and people compare.

import type { Network } from '../../model/network.ts';
import type { Warning } from '../../model/review.ts';
import { spellAddress } from '../../model/spelling.ts';
import { say } from '../../model/words/say.ts';
import { listAccounts } from '../../state/accounts/store.ts';
import { listContacts } from '../../state/contacts.ts';
import { listNetworks } from '../../state/networks.ts';
import { danger, remark } from './levels.ts';
import { allPayees, latestPayees, payeesStartingWith } from './payees.ts';

export interface KnownAddress {
  address: string;
  /** Absent for an address that is known only for having been paid. */
  owner?: { kind: 'account' | 'contact'; name: string };
}

/** Takes a canonical address. A look-alike is a danger, and a first-time recipient a notice. */
export type RecipientChecker = (address: string) => Warning | undefined;

/** How many characters must match, at the start and at the end. The first is the strictest. */
const ENDS = [
  [4, 4],
  [4, 3],
  [3, 4],
  [2, 5],
  [0, 7],
] as const;
/** Among more addresses than this, seven characters would match by chance. */
const CLOSELY_WATCHED = 300;
/** For more recipients than this, reading a short history whole is quicker than looking each up. */
const LOOKED_UP = 200;
/** Reading so many records stands in for looking up one recipient. */
const RECORDS_PER_LOOK_UP = 10;
/** What all addresses of a kind start with: `0x`, a bech32 prefix, or base58's version. */
const COMMON_START = /^(?:0x|[a-z]{2,8}1(?=[a-z\d]+$)|.)/;

const FIRST_TIME = remark(say('warning.firstTime'));

function endsOf(address: string, { spelling }: Network, kinds: number): string[] {
  const forms = [address];
  if (spelling?.kind === 'bech32') forms.push(spellAddress(address, spelling));
  return forms.flatMap((form, at) => {
    const body = form.replace(COMMON_START, '').toLowerCase();
    return ENDS.slice(0, kinds).map(
      ([head, tail]) => `${at} ${body.slice(0, head)} ${body.slice(-tail)}`,
    );
  });
}

/** `known` starts with those that matter most. */
export function recipientChecker(known: KnownAddress[], network: Network): RecipientChecker {
  const addresses = new Set<string>();
  const byEnds = new Map<string, KnownAddress>();
  for (const entry of known) {
    if (addresses.has(entry.address)) continue;
    addresses.add(entry.address);
    const kinds = addresses.size <= CLOSELY_WATCHED ? ENDS.length : 1;
    for (const ends of endsOf(entry.address, network, kinds))
      if (!byEnds.has(ends)) byEnds.set(ends, entry);
  }
  return (address) => {
    if (addresses.has(address)) return undefined;
    const twin = endsOf(address, network, ENDS.length)
      .map((ends) => byEnds.get(ends))
      .find(Boolean);
    if (!twin) return FIRST_TIME;
    const genuine = spellAddress(twin.address, network.spelling);
    const { owner } = twin;
    return danger(
      owner
        ? say(`warning.looksLike.${owner.kind}`, { name: owner.name, genuine })
        : say('warning.looksLike.payee', { genuine }),
    );
  };
}

/** Each way to write the start that an address shares with a look-alike, in either case. */
function startsOf(address: string): string[] {
  const [common = ''] = COMMON_START.exec(address) ?? [];
  return [...address.slice(common.length, common.length + ENDS[0][0])].reduce(
    (starts, letter) =>
      [...new Set([letter.toLowerCase(), letter.toUpperCase()])].flatMap((one) =>
        starts.map((start) => start + one),
      ),
    [common],
  );
}

/** The payees that these addresses are, or may be taken for. */
async function payeesLike(addresses: string[], network: Network): Promise<string[]> {
  if (addresses.length === 0) return [];
  const ofFamily = (await listNetworks()).filter(({ family }) => family === network.family);
  const networks = new Set(ofFamily.map(({ id }) => id));
  const all =
    addresses.length > LOOKED_UP &&
    (await allPayees(networks, RECORDS_PER_LOOK_UP * addresses.length));
  if (all) return all;
  const lookUp = async (starts: string[]): Promise<string[]> =>
    (await Promise.all(starts.map((start) => payeesStartingWith(start, networks)))).flat();
  const [latest, sameStart] = await Promise.all([
    latestPayees(networks, CLOSELY_WATCHED),
    lookUp([...new Set(addresses.flatMap(startsOf))]),
  ]);
  const ends = new Set(addresses.flatMap((address) => endsOf(address, network, ENDS.length)));
  const alike = latest.filter(
    (payee) =>
      !sameStart.includes(payee) &&
      endsOf(payee, network, ENDS.length).some((one) => ends.has(one)),
  );
  return [...(await lookUp(alike)), ...sameStart];
}

/** Good for the addresses given, and for no others. */
export async function loadRecipientChecker(
  network: Network,
  addresses: string[],
): Promise<RecipientChecker> {
  const { family } = network;
  const [accounts, contacts, payees] = await Promise.all([
    listAccounts(),
    listContacts(),
    payeesLike(addresses, network),
  ]);
  const entry = (address?: string, owner?: KnownAddress['owner']): KnownAddress[] =>
    address ? [{ address, owner }] : [];
  const known = [
    ...accounts.flatMap(({ name, addresses: own }) =>
      entry(own[family], { kind: 'account', name }),
    ),
    ...contacts
      .filter((contact) => contact.family === family)
      .flatMap(({ name, address }) => entry(address, { kind: 'contact', name })),
    ...payees.map((address) => ({ address })),
  ];
  return recipientChecker(known, network);
}
