// Everything that an EVM key is asked for, other than a transaction. None is a bare digest.

import { hashMessage, hexToBytes, hexToString, stringToHex } from 'viem';
import type { Report } from '../../model/facts.ts';
import { type Hex, isHexBytes, readString } from '../../model/fields.ts';
import { asIs, messageRow, type Row, rawJson } from '../../model/review.ts';
import { type BoxRequest, signatureAt } from '../../model/signing.ts';
import { say } from '../../model/words/say.ts';
import type { Holder, KeyTask } from '../shared/family.ts';
import { reviewBoxRequest } from '../shared/nacl-box.ts';
import { withContractNames } from './contracts.ts';
import { namedIn } from './decode/read.ts';
import { hashUndelegation, type Undelegation } from './delegation.ts';
import { toSignatureHex } from './keys.ts';
import { learn, listedIn, previewDeadline } from './known.ts';
import type { Findings } from './preview/findings.ts';
import { inspectSafe } from './preview/inspect.ts';
import { executionOf, withSafe } from './signatures/safe.ts';
import { withSignIn } from './signatures/sign-in.ts';
import { involvedIn, withSpending } from './signatures/spending.ts';
import { ethReader } from './tokens.ts';
import type { Field, TypedData } from './typed-data.ts';
import { hashTypedData, hashTypedDataV1 } from './typed-data-hash.ts';

export type Signable =
  | { kind: 'message'; bytes: Hex }
  | { kind: 'typed-data'; data: TypedData }
  | { kind: 'typed-data-v1'; fields: Field[] }
  | Undelegation
  | BoxRequest;

/** `0x` and whole bytes is hex. Anything else is text, also hex digits with no `0x`. */
export function readMessage(value: unknown, field: string): Hex {
  const text = readString(value, field);
  return text.startsWith('0x') && isHexBytes(text)
    ? (text.toLowerCase() as Hex)
    : stringToHex(text);
}

function fieldRow({ name, type, value }: Field): Row {
  const label = asIs(name);
  if (Array.isArray(value)) {
    return value.length > 0
      ? { label, rows: value.map(fieldRow) }
      : { label, text: say('review.emptyList') };
  }
  if (type === 'address') return { label, address: `${value}` };
  return { label, text: value === null ? say('review.noValue') : asIs(value) };
}

function plainValue({ type, value }: Field): unknown {
  if (!Array.isArray(value)) return value;
  return type.endsWith(']') ? value.map(plainValue) : plainStruct(value);
}

function plainStruct(fields: Field[]): unknown {
  return Object.fromEntries(fields.map((field) => [field.name, plainValue(field)]));
}

function reviewTypedData({
  types,
  primaryType,
  domain,
  message,
}: TypedData): Pick<Report, 'rows' | 'raw'> {
  const rows: Row[] = [{ label: asIs(primaryType), rows: message.map(fieldRow) }];
  if (domain.length > 0) rows.push({ label: say('label.forUseWith'), rows: domain.map(fieldRow) });
  const raw = {
    domain: plainStruct(domain),
    primaryType,
    message: plainStruct(message),
    types: Object.fromEntries(types),
  };
  return { rows, raw: rawJson(raw) };
}

export function reviewSignable(signable: Signable, holder: Holder, findings?: Findings): Report {
  const typed = { headline: say('headline.signData'), action: say('action.sign') };
  switch (signable.kind) {
    case 'message': {
      const rows = [messageRow(hexToBytes(signable.bytes), signable.bytes)];
      const plain = { headline: say('headline.signMessage'), action: say('action.sign'), rows };
      return withSignIn({ ...plain, raw: signable.bytes }, hexToString(signable.bytes), holder);
    }
    case 'typed-data': {
      const { data } = signable;
      const known = findings?.known ?? listedIn(holder);
      const spending = withSpending({ ...typed, ...reviewTypedData(data) }, data, holder, known);
      const report = withSafe(spending, data, holder, known, findings?.safes?.[0]);
      return { ...report, rows: withContractNames(report.rows, holder.network) };
    }
    case 'typed-data-v1':
      return {
        ...typed,
        rows: [{ label: say('label.data'), rows: signable.fields.map(fieldRow) }],
        raw: rawJson(signable.fields),
      };
    case 'undelegation':
      return { headline: say('wants.undelegate'), action: say('action.sign'), rows: [] };
    default:
      return reviewBoxRequest(signable);
  }
}

export async function checkSignable(
  signable: Signable,
  holder: Holder,
  reader = ethReader,
): Promise<Report> {
  if (signable.kind !== 'typed-data') return reviewSignable(signable, holder);
  const asking = { reader, deadline: previewDeadline() };
  const execution = executionOf(signable.data);
  const involved = execution ? namedIn([execution], holder.address) : involvedIn(signable.data);
  const known = await learn(involved, holder, asking);
  // A family that brings its own reader has no trials.
  const isTried = execution && reader === ethReader;
  const tried = isTried ? await inspectSafe(execution, holder, known, asking.deadline) : { known };
  return reviewSignable(signable, holder, { known, safes: [tried] });
}

export function taskOf(signable: Signable): KeyTask {
  const signing = (digest: Hex): KeyTask => ({
    messages: [hexToBytes(digest)],
    answer: (signed) => toSignatureHex(signatureAt(signed)),
  });
  switch (signable.kind) {
    case 'message':
      return signing(hashMessage({ raw: signable.bytes }));
    case 'typed-data':
      return signing(hashTypedData(signable.data));
    case 'typed-data-v1':
      return signing(hashTypedDataV1(signable.fields));
    case 'undelegation':
      return signing(hashUndelegation(signable));
    default:
      return { decryption: signable };
  }
}
