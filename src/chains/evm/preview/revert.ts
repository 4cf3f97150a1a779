import { type CodedError, type ErrorData, toErrorData } from '../../../model/errors.ts';
import { type Hex, isHexBytes, isObject } from '../../../model/fields.ts';
import { type AsIs, asIs } from '../../../model/review.ts';
import { brief } from '../../../model/visible.ts';
import { type ErrorKey, type ErrorText, say, type Words } from '../../../model/words/say.ts';
import { argumentsOf, selectorOf } from '../decode/words.ts';
import { decodeText } from '../tokens.ts';

const MAX_LENGTH = 200;
const ERROR = '0x08c379a0';
const PANIC = '0x4e487b71';
/** ERC-6093's two commonest errors. */
const TOKEN_ERRORS: Record<string, Words<ErrorKey>> = {
  '0xe450d38c': say('evm.revert.balance'),
  '0xfb8f41b2': say('evm.revert.allowance'),
};

function decode(data: Hex): ErrorText | undefined {
  if (data.length < 10) return undefined;
  const selector = selectorOf(data);
  if (selector === ERROR) return decodeText(`0x${data.slice(10)}`);
  if (selector !== PANIC || data.length < 74)
    return TOKEN_ERRORS[selector] ?? say('evm.revert.custom', { selector });
  return say('evm.revert.panic', { code: argumentsOf(data).uint(0).toString(16) });
}

/** Longer than a hash. */
const LONG_HEX = /[:,]? ?(?:data: )?"?(?:0x)?[0-9a-f]{65,}"?/gi;

/** A gateway may drop the data and leave it in the message, where anvil parts it after the selector. */
function bytesIn(message: string): Hex | undefined {
  const [, selector, rest = ''] =
    /revert\D{0,40}0x([0-9a-f]{8})(?:: )?((?:[0-9a-f]{64})*)\b/i.exec(message) ?? [];
  return selector ? (`0x${selector}${rest}`.toLowerCase() as Hex) : undefined;
}

/** Some nodes put a contract's reason in their message, and others only in their data. */
export function failureReason({
  message,
  data,
}: {
  message?: string;
  data?: unknown;
}): Words<ErrorKey> | AsIs {
  // PlatON's system contracts give an error of their own.
  if (isObject(data) && typeof data.message === 'string' && data.message)
    return asIs(brief(data.message, MAX_LENGTH));
  const bytes = isHexBytes(data) ? data : bytesIn(message ?? '');
  const reason = bytes && decode(bytes);
  if (typeof reason === 'object') return reason;
  const said = message?.replace(LONG_HEX, '');
  const text = said && (!reason || said.includes(reason)) ? said : reason;
  return text === undefined ? say('review.noReason') : asIs(brief(text, MAX_LENGTH));
}

/** A site gets the node's own error, and the person gets it in words. */
export function revertOf(error: CodedError): ErrorData {
  const reason = failureReason(error);
  const words = reason === error.message ? undefined : say('error.reverts', { reason });
  return { ...toErrorData(error), ...(words && { words }) };
}
