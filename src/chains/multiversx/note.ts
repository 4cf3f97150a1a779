// A note is a payment's `data`, where the chain also takes its orders from.
import { utf8ToBytes } from '@noble/hashes/utils';
import { base64 } from '@scure/base';
import { Code, CodedError } from '../../model/errors.ts';
import { say } from '../../model/words/say.ts';
import { isContract } from './address.ts';
import { callFinding } from './calls.ts';
import { TRANSFERS } from './payload.ts';

const MAX_NOTE_BYTES = 1000;

/** Throws for one that would be run, and not only read. */
export function encodeNote(note: string, sender: string, to: string): string {
  const bytes = utf8ToBytes(note);
  const [name = '', ...args] = note.split('@');
  const isOrder = TRANSFERS.includes(name) || callFinding({ name, args });
  if (bytes.length > MAX_NOTE_BYTES)
    throw new CodedError(Code.invalidParams, say('error.mvxNoteLong', { most: MAX_NOTE_BYTES }));
  if (isContract(to) || to === sender)
    throw new CodedError(Code.invalidParams, say('error.mvxNoteIsCall'));
  if (isOrder) throw new CodedError(Code.invalidParams, say('error.mvxNoteIsOrder', { name }));
  return base64.encode(bytes);
}
