// A pairing link: `wc:<topic>@2?relay-protocol=irn&symKey=<hex>&expiryTimestamp=<seconds>`.
import { hexToBytes } from '@noble/hashes/utils';
import { refusal } from '../../model/refusal.ts';
import { unwrapped } from '../links/link.ts';

export interface PairingLink {
  topic: string;
  key: Uint8Array;
  expiresAt: number;
  /** Those of its further parameters that a family reads. */
  parameters: Record<string, string>;
}

const MAX_LENGTH = 4000;
/** The protocol's life for a link, and the most that one is given here whatever it says. */
const USUAL_LIFE_MS = 5 * 60_000;
const LONGEST_LIFE_MS = 60 * 60_000;
const KEPT_PARAMETERS = ['wccv'];

const HEX_32 = /^[0-9a-f]{64}$/i;
const AGAIN = 'Copy the whole link from the site again.';

export function readPairingLink(typed: string, now: number): PairingLink {
  // Mail and chat programs break long lines, and put zero-width marks in them.
  const text = unwrapped(typed.slice(0, MAX_LENGTH).replace(/[\s\p{Cf}]/gu, ''));
  if (!text) throw refusal('Paste the link that the site shows with its WalletConnect code.');
  const parts = /^wc:(?:\/\/)?([^@?]*)(?:@([^?]*))?\??(.*)$/i.exec(text);
  if (!parts) throw refusal('This is not a WalletConnect link. One starts with wc:');
  const [, topic = '', version, query] = parts;
  if (version === '1') {
    throw refusal(
      'This link is for WalletConnect version 1, which was shut down in 2023: the site is out of date. Try its browser wallet or MetaMask button instead.',
    );
  }
  if (!version || !HEX_32.test(topic)) throw refusal(`This link is cut short or damaged. ${AGAIN}`);
  if (version !== '2') throw refusal('This link is for a WalletConnect version other than 2.');

  const parameters = new URLSearchParams(query);
  const key = parameters.get('symKey') ?? '';
  if (!HEX_32.test(key)) throw refusal(`This link is cut short: its key is not whole. ${AGAIN}`);
  if (parameters.get('relay-protocol') !== 'irn')
    throw refusal(`This link is cut short, or names a relay that Valise cannot use. ${AGAIN}`);
  const expiry = parameters.get('expiryTimestamp');
  if (expiry !== null && !/^\d{10,}$/.test(expiry))
    throw refusal(`This link is cut short: its expiry is not whole. ${AGAIN}`);
  const expiresAt = expiry === null ? now + USUAL_LIFE_MS : Number(expiry) * 1000;
  if (expiresAt <= now) throw refusal('This link has expired. Ask the site for a new one.');
  return {
    topic: topic.toLowerCase(),
    key: hexToBytes(key),
    expiresAt: Math.min(expiresAt, now + LONGEST_LIFE_MS),
    parameters: Object.fromEntries(
      [...parameters].filter(([name]) => KEPT_PARAMETERS.includes(name)),
    ),
  };
}
