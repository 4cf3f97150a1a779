// Answers our own screens. No page or content script is answered.
import browser, { type Runtime } from 'webextension-polyfill';
import { resumeWalletConnect } from '../features/walletconnect/client.ts';
import { Code, CodedError, type ErrorData, toProblem } from '../model/errors.ts';
import { say } from '../model/words/say.ts';
import { decode, encode } from '../platform/codec.ts';
import { CALLS, type CallName } from './calls.ts';

/** Chrome stops at 64 MiB of JSON, in which a character takes up to six bytes. */
const MAX_REPLY_BYTES = 64_000_000;

export type ScreenReply = { result?: unknown } | { error: ErrorData };

/** A content script shares our extension id, but has its page's origin. */
export function isOwnScreen(sender: Runtime.MessageSender & { origin?: string }): boolean {
  return sender.id === browser.runtime.id && `${sender.origin}/` === browser.runtime.getURL('/');
}

/** A reply that the browser will not carry would leave the screen waiting for ever. */
function carriable(text: string): string {
  const isSmall = text.length < MAX_REPLY_BYTES / 6;
  if (isSmall || new Blob([JSON.stringify(text)]).size <= MAX_REPLY_BYTES) return text;
  throw new CodedError(Code.limitExceeded, say('node.undeliverable'));
}

export async function answerScreen(message: string): Promise<string> {
  try {
    const { name, input } = decode<{ name: string; input: unknown }>(message);
    if (!Object.hasOwn(CALLS, name)) throw new CodedError(Code.unsupported, say('error.noCall'));
    const handler = CALLS[name as CallName] as (input: unknown) => Promise<unknown>;
    return carriable(encode({ result: await handler(input) } satisfies ScreenReply));
  } catch (error) {
    return encode({ error: toProblem(error) } satisfies ScreenReply);
  } finally {
    resumeWalletConnect();
  }
}
