// From what was typed or pasted to an address on one network, and what is known of that address.

import { FAMILIES, familyById } from '../../chains/registry.ts';
import type { Family } from '../../chains/shared/family.ts';
import { reasonOf } from '../../model/errors.ts';
import { type Fact, finding } from '../../model/facts.ts';
import { atField } from '../../model/field-error.ts';
import type { Network, Spelling } from '../../model/network.ts';
import { asIs, type Row } from '../../model/review.ts';
import { listAccounts } from '../../state/accounts/store.ts';
import { listContacts } from '../../state/contacts.ts';
import { getNetwork, listNetworks } from '../../state/networks.ts';
import { trimmed } from '../links/link.ts';
import { say } from '../words.ts';

export interface Recipient {
  address: string;
  /** For the review. */
  rows: Row[];
  facts: Fact[];
}

const FIELD = 'recipient';

function isReadBy(family: Family, text: string): boolean {
  try {
    return Boolean(family.readAddress(text, FIELD));
  } catch {
    return false;
  }
}

function hasSpelling(text: string, { kind, prefix }: Spelling): boolean {
  return kind === 'base58'
    ? prefix.includes(text.charAt(0))
    : text.toLowerCase().startsWith(prefix);
}

/** The network whose spelling the text has, or else the family, if that is not this network's. */
async function foreignHome(text: string, network: Network): Promise<string | undefined> {
  const readers = FAMILIES.filter((family) => isReadBy(family, text));
  const spelt = (await listNetworks()).find(
    ({ family, spelling }) =>
      spelling && readers.some(({ id }) => id === family) && hasSpelling(text, spelling),
  );
  if (spelt) return spelt.spelling?.prefix === network.spelling?.prefix ? undefined : spelt.name;
  const own = readers.find(({ id }) => id === network.family);
  // Base58 always names a network. Hex does only by a checksum of that network's own.
  if (own && network.spelling?.kind === 'base58') return own.name;
  if (own) return own.sending.checksumHome?.(text, network);
  return (readers.find(({ sending }) => sending.looksOwn?.(text)) ?? readers[0])?.name;
}

export async function readTypedAddress(
  typed: string,
  network: Network,
  field: string,
): Promise<string> {
  const text = trimmed(typed);
  if (!text) throw atField(field, say('sendForm.empty'));
  const home = await foreignHome(text, network);
  if (home) {
    throw atField(field, say('sendForm.otherSpelling', { home, network: network.name }));
  }
  try {
    return familyById(network.family).readAddress(text, 'address');
  } catch (error) {
    throw atField(field, say('sendForm.copyAgain', { reason: reasonOf(error) }));
  }
}

async function resolveName(text: string, network: Network): Promise<Recipient> {
  const { names } = familyById(network.family).sending;
  if (!names) throw atField(FIELD, say('sendForm.noNames', { network: network.name }));
  const home = await getNetwork(names.networkId);
  const { name, address } = await names.resolve(text, home).catch((error: unknown) => {
    throw atField(FIELD, reasonOf(error));
  });
  const elsewhere = finding('finding.nameElsewhere', {
    name,
    home: home.name,
    network: network.name,
  });
  return {
    address,
    rows: [{ label: say('label.serviceName', { service: names.name }), text: asIs(name) }],
    facts: [
      ...(home.id === network.id ? [] : [elsewhere]),
      ...(/[^ -~]/.test(name) ? [finding('finding.unplainName')] : []),
    ],
  };
}

/** Two families may read the same digits. Then only the wallet's own records or a mark can tell. */
async function recognise(address: string, network: Network): Promise<Omit<Recipient, 'address'>> {
  const [accounts, contacts] = await Promise.all([listAccounts(), listContacts()]);
  const known = [
    ...accounts.flatMap(({ name, addresses, isWatchOnly }) =>
      Object.entries(addresses).map(([family, held]) => ({
        ...{ name, family, address: held, networkId: network.id },
        label: isWatchOnly ? say('label.watchedAccount') : say('label.yourAccount'),
      })),
    ),
    ...contacts.map((contact) => ({ ...contact, label: say('label.contact') })),
  ].filter((entry) => entry.address === address);
  const ofFamily = known.filter(({ family }) => family === network.family);
  const match = ofFamily.find(({ networkId }) => networkId === network.id) ?? ofFamily[0];
  if (match) {
    const elsewhere = finding('finding.contactElsewhere', {
      name: match.name,
      network: network.name,
    });
    return {
      rows: [{ label: match.label, text: asIs(match.name) }],
      facts: match.networkId === network.id ? [] : [elsewhere],
    };
  }
  const [stray] = known;
  if (stray) {
    const found = finding('finding.otherFamilyAddress', {
      family: familyById(stray.family).name,
      name: stray.name,
      network: network.name,
    });
    return { rows: [], facts: [found] };
  }
  const others = FAMILIES.filter(
    ({ id, sending }) => id !== network.family && sending.looksOwn?.(address),
  );
  const facts = others.map(({ name }) =>
    finding('finding.otherFamilyForm', { family: name, network: network.name }),
  );
  return { rows: [], facts };
}

export async function readRecipient(typed: string, network: Network): Promise<Recipient> {
  const text = trimmed(typed);
  const { address, rows, facts } = text.includes('.')
    ? await resolveName(text, network)
    : { address: await readTypedAddress(text, network, FIELD), rows: [], facts: [] };
  const known = await recognise(address, network);
  return { address, rows: [...rows, ...known.rows], facts: [...facts, ...known.facts] };
}
