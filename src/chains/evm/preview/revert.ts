import { type Hex, isHexBytes } from '../../../lib/fields.ts';
import { brief } from '../../../lib/visible.ts';
import { argumentsOf, selectorOf } from '../decode/words.ts';
import { decodeText } from '../tokens.ts';

const MAX_LENGTH = 200;
const ERROR = '0x08c379a0';
const PANIC = '0x4e487b71';

function decode(data: Hex): string | undefined {
  if (selectorOf(data) === ERROR) return decodeText(`0x${data.slice(10)}`);
  if (selectorOf(data) !== PANIC || data.length < 74) return undefined;
  return `the contract met an internal error (panic 0x${argumentsOf(data).uint(0).toString(16)})`;
}

/** Some nodes put a contract's reason in their message, and others only in their data. */
export function failureReason({ message, data }: { message?: string; data?: unknown }): string {
  const bytes = isHexBytes(data) ? data : '0x';
  const reason = decode(bytes);
  const custom = bytes.length >= 10 ? `the contract's error ${selectorOf(bytes)}` : undefined;
  const isSaid = message && (!reason || message.includes(reason));
  return brief((isSaid ? message : (reason ?? custom)) ?? 'no reason was given', MAX_LENGTH);
}
