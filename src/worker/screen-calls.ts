// Answers our own screens. No page or content script is answered.
import browser, { type Runtime } from 'webextension-polyfill';
import { resumeWalletConnect } from '../features/walletconnect/client.ts';
import { Code, CodedError, type ErrorData, toProblem } from '../model/errors.ts';
import { decode, encode } from '../platform/codec.ts';
import { CALLS, type CallName } from './calls.ts';

export type ScreenReply = { result?: unknown } | { error: ErrorData };

/** A content script shares our extension id, but has its page's origin. */
export function isOwnScreen(sender: Runtime.MessageSender & { origin?: string }): boolean {
  return sender.id === browser.runtime.id && `${sender.origin}/` === browser.runtime.getURL('/');
}

export async function answerScreen(message: string): Promise<string> {
  let reply: ScreenReply;
  try {
    const { name, input } = decode<{ name: string; input: unknown }>(message);
    if (!Object.hasOwn(CALLS, name))
      throw new CodedError(Code.unsupported, 'There is no such call.');
    const handler = CALLS[name as CallName] as (input: unknown) => Promise<unknown>;
    reply = { result: await handler(input) };
  } catch (error) {
    reply = { error: toProblem(error) };
  }
  resumeWalletConnect();
  return encode(reply);
}
