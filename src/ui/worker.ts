// A screen's line to the worker.
import browser from 'webextension-polyfill';
import { Code, CodedError, fromErrorData, inBackground } from '../model/errors.ts';
import { decode, encode } from '../platform/codec.ts';
import type { CallInput, CallName, CallResult } from '../worker/calls.ts';
import type { ScreenReply } from '../worker/screen-calls.ts';
import { t } from './words.ts';

const ATTEMPTS = 8;
const RETRY_STEP_MS = 50;
/** Every other call can be repeated without doing anything twice. */
const NOT_REPEATABLE: CallName[] = ['addAccount', 'replaceTransaction', 'undelegate'];

/** Asks again if the worker stops before it has answered. */
export async function call<Name extends CallName>(
  name: Name,
  ...[input]: CallInput<Name>
): Promise<CallResult<Name>> {
  const attempts = NOT_REPEATABLE.includes(name) ? 1 : ATTEMPTS;
  for (let attempt = 1; attempt <= attempts; attempt++) {
    const text = await browser.runtime.sendMessage(encode({ name, input })).catch(() => undefined);
    if (typeof text === 'string') {
      const reply = decode<ScreenReply>(text);
      if ('error' in reply) throw fromErrorData(reply.error);
      return reply.result as CallResult<Name>;
    }
    await new Promise((wake) => setTimeout(wake, attempt * RETRY_STEP_MS));
  }
  throw new CodedError(Code.internal, t('ui.interrupted'));
}

/** For calls whose answer changes nothing on screen. */
export function tell<Name extends CallName>(name: Name, ...input: CallInput<Name>): void {
  inBackground(call(name, ...input));
}
