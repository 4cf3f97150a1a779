import { type Hex, isHexBytes } from '../../../model/fields.ts';
import { brief } from '../../../model/visible.ts';
import { argumentsOf, selectorOf } from '../decode/words.ts';
import { decodeText } from '../tokens.ts';

const MAX_LENGTH = 200;
const ERROR = '0x08c379a0';
const PANIC = '0x4e487b71';
/** ERC-6093's two commonest errors. */
const TOKEN_ERRORS: Record<string, string> = {
  '0xe450d38c': 'a token balance is too low',
  '0xfb8f41b2': 'an allowance is too low',
};

function decode(data: Hex): string | undefined {
  if (data.length < 10) return undefined;
  const selector = selectorOf(data);
  if (selector === ERROR) return decodeText(`0x${data.slice(10)}`);
  if (selector !== PANIC || data.length < 74)
    return TOKEN_ERRORS[selector] ?? `the contract's error ${selector}`;
  return `the contract met an internal error (panic 0x${argumentsOf(data).uint(0).toString(16)})`;
}

/** Some nodes put a contract's reason in their message, and others only in their data. */
export function failureReason({ message, data }: { message?: string; data?: unknown }): string {
  const reason = isHexBytes(data) ? decode(data) : undefined;
  const isSaid = message && (!reason || message.includes(reason));
  return brief((isSaid ? message : reason) ?? 'no reason was given', MAX_LENGTH);
}
