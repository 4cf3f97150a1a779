// What the wallet's own records say of a recipient, in any family. Address poisoning plants an
// address whose ends match a familiar one, as the ends are all that lists show and people compare.

import type { Network } from '../../model/network.ts';
import { danger, notice, type Warning } from '../../model/review.ts';
import { spellAddress } from '../../model/spelling.ts';
import { database } from '../../platform/storage/database.ts';
import { listAccounts } from '../../state/accounts/store.ts';
import { listContacts } from '../../state/contacts.ts';
import { listNetworks } from '../../state/networks.ts';

export interface KnownAddress {
  address: string;
  /** Completes "This address looks like …". */
  whose: string;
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
/** What all addresses of a kind start with: `0x`, a bech32 prefix, or base58's version. */
const COMMON_START = /^(?:0x|[a-z]{2,8}1(?=[a-z\d]+$)|.)/;

const FIRST_TIME = notice('You have not paid this address before. Check it against its source.');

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
    return danger(`The recipient looks like ${twin.whose}, but is not. That one is ${genuine}.`);
  };
}

/** Who has paid the person is left out: that is how a look-alike gets into a history. */
async function knownAddresses({ family }: Network): Promise<KnownAddress[]> {
  const [accounts, contacts, networks, sent] = await Promise.all([
    listAccounts(),
    listContacts(),
    listNetworks(),
    database().then((db) => db.getAll('activity')),
  ]);
  const ofFamily = new Set(networks.filter((one) => one.family === family).map(({ id }) => id));
  const paid = sent
    .filter(({ networkId, status }) => ofFamily.has(networkId) && /pending|confirmed/.test(status))
    .filter(({ summary }) => (summary.amount?.value ?? 0n) < 0n)
    .sort((a, b) => b.createdAt - a.createdAt);
  return [
    ...accounts.map(({ name, addresses }) => [addresses[family], `your account ${name}`]),
    ...contacts
      .filter((contact) => contact.family === family)
      .map(({ name, address }) => [address, `your contact ${name}`]),
    ...paid.map(({ summary }) => [summary.counterparty, 'an address that you have paid']),
  ].flatMap(([address, whose = '']) => (address ? [{ address, whose }] : []));
}

/** Reads the records once. The checker then takes the same short time however many there are. */
export async function loadRecipientChecker(network: Network): Promise<RecipientChecker> {
  return recipientChecker(await knownAddresses(network), network);
}
