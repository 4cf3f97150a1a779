import { type Hex, isHexBytes, isObject } from '../../../model/fields.ts';
import { asIs, type Shown } from '../../../model/review.ts';
import { brief } from '../../../model/visible.ts';
import { say, type Text, type Words } from '../../../model/words/say.ts';
import { argumentsOf, selectorOf } from '../decode/words.ts';
import { decodeText } from '../tokens.ts';

const MAX_LENGTH = 200;
const ERROR = '0x08c379a0';
const PANIC = '0x4e487b71';
/** ERC-6093's two commonest errors. */
const TOKEN_ERRORS: Record<string, Words> = {
  '0xe450d38c': say('evm.revert.balance'),
  '0xfb8f41b2': say('evm.revert.allowance'),
};

function decode(data: Hex): Text | undefined {
  if (data.length < 10) return undefined;
  const selector = selectorOf(data);
  if (selector === ERROR) return decodeText(`0x${data.slice(10)}`);
  if (selector !== PANIC || data.length < 74)
    return TOKEN_ERRORS[selector] ?? say('evm.revert.custom', { selector });
  return say('evm.revert.panic', { code: argumentsOf(data).uint(0).toString(16) });
}

/** Some nodes put a contract's reason in their message, and others only in their data. */
export function failureReason({ message, data }: { message?: string; data?: unknown }): Shown {
  // PlatON's system contracts give an error of their own.
  if (isObject(data) && typeof data.message === 'string' && data.message)
    return asIs(brief(data.message, MAX_LENGTH));
  const reason = isHexBytes(data) ? decode(data) : undefined;
  if (typeof reason === 'object') return reason;
  const text = message && (!reason || message.includes(reason)) ? message : reason;
  return text === undefined ? say('review.noReason') : asIs(brief(text, MAX_LENGTH));
}
