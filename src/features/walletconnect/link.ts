// A pairing link: `wc:<topic>@2?relay-protocol=irn&symKey=<hex>&expiryTimestamp=<seconds>`.
import { hexToBytes } from '@noble/hashes/utils';
import { refusal } from '../../model/refusal.ts';
import { unwrapped } from '../links/link.ts';
import { say } from '../words.ts';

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

export function readPairingLink(typed: string, now: number): PairingLink {
  // Mail and chat programs break long lines, and put zero-width marks in them.
  const text = unwrapped(typed.slice(0, MAX_LENGTH).replace(/[\s\p{Cf}]/gu, ''));
  if (!text) throw refusal(say('peer.noLink'));
  const parts = /^wc:(?:\/\/)?([^@?]*)(?:@([^?]*))?\??(.*)$/i.exec(text);
  if (!parts) throw refusal(say('peer.notLink'));
  const [, topic = '', version, query] = parts;
  if (version === '1') {
    throw refusal(say('peer.version1'));
  }
  if (!version || !HEX_32.test(topic)) throw refusal(say('peer.damagedLink'));
  if (version !== '2') throw refusal(say('peer.otherVersion'));

  const parameters = new URLSearchParams(query);
  const key = parameters.get('symKey') ?? '';
  if (!HEX_32.test(key)) throw refusal(say('peer.shortKey'));
  if (parameters.get('relay-protocol') !== 'irn') throw refusal(say('peer.unknownRelay'));
  const expiry = parameters.get('expiryTimestamp');
  if (expiry !== null && !/^\d{10,}$/.test(expiry)) throw refusal(say('peer.shortExpiry'));
  const expiresAt = expiry === null ? now + USUAL_LIFE_MS : Number(expiry) * 1000;
  if (expiresAt <= now) throw refusal(say('peer.linkExpired'));
  return {
    topic: topic.toLowerCase(),
    key: hexToBytes(key),
    expiresAt: Math.min(expiresAt, now + LONGEST_LIFE_MS),
    parameters: Object.fromEntries(
      [...parameters].filter(([name]) => KEPT_PARAMETERS.includes(name)),
    ),
  };
}
