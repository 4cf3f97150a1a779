// The numbers of WalletConnect's sign and pairing protocols.

import { Code, type ErrorData } from '../../model/errors.ts';
import { PeerCode } from '../../model/peer-code.ts';

const MINUTE = 60;
const DAY = 24 * 60 * MINUTE;

export const SESSION_LIFE_MS = 7 * DAY * 1000;

/** How the relay files a message, and for how many seconds it holds it. */
export interface Postage {
  tag: number;
  ttl: number;
}

export const POSTAGE = {
  wc_pairingDelete: { tag: 1000, ttl: DAY },
  wc_pairingPing: { tag: 1002, ttl: 30 },
  wc_sessionPropose: { tag: 1100, ttl: 5 * MINUTE },
  wc_sessionSettle: { tag: 1102, ttl: 5 * MINUTE },
  wc_sessionUpdate: { tag: 1104, ttl: DAY },
  wc_sessionExtend: { tag: 1106, ttl: DAY },
  wc_sessionRequest: { tag: 1108, ttl: 15 * MINUTE },
  wc_sessionEvent: { tag: 1110, ttl: 5 * MINUTE },
  wc_sessionDelete: { tag: 1112, ttl: DAY },
  wc_sessionPing: { tag: 1114, ttl: DAY },
} satisfies Record<string, Postage>;

export type ProtocolMethod = keyof typeof POSTAGE;

const REFUSED_PROPOSAL_TAG = 1120;

export function replyPostage(method: string, isRefusal: boolean): Postage {
  if (!Object.hasOwn(POSTAGE, method)) return { tag: 0, ttl: 5 * MINUTE };
  const { tag, ttl } = POSTAGE[method as ProtocolMethod];
  return { tag: isRefusal && method === 'wc_sessionPropose' ? REFUSED_PROPOSAL_TAG : tag + 1, ttl };
}

/** The pipeline refuses in EIP-1193's codes, two of which WalletConnect has its own for. */
export function toPeerError(error: ErrorData): ErrorData {
  if (error.code === Code.rejected) return { ...error, code: PeerCode.rejected };
  return error.code === Code.unauthorized ? { ...error, code: PeerCode.unsupportedAccount } : error;
}
