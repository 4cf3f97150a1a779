// What a Safe's owner signs. A SafeTx is read as the call that would carry it out.
import { encodeAbiParameters } from 'viem';
import { finding, type Report, withFacts } from '../../../model/facts.ts';
import type { Hex } from '../../../model/fields.ts';
import { say } from '../../../model/words/say.ts';
import type { Holder } from '../../shared/family.ts';
import type { Call } from '../decode/action.ts';
import { explain } from '../decode/explain.ts';
import { readTransactionCall } from '../decode/read.ts';
import { EXEC_TRANSACTION } from '../decode/safe-calls.ts';
import type { Known } from '../known.ts';
import type { Findings } from '../preview/findings.ts';
import { safeHashRows, withSafePreview } from '../preview/safe.ts';
import { addressIn, uintIn } from '../spends.ts';
import type { TypedData } from '../typed-data.ts';
import { hashTypedData } from '../typed-data-hash.ts';

/** As `execTransaction` takes them, before the signatures. */
const FIELDS = [
  'address',
  'uint256',
  'bytes',
  'uint8',
  'uint256',
  'uint256',
  'uint256',
  'address',
  'address',
];

/** A Safe takes no signature of other types. Early versions have other names for some fields. */
export function executionOf({ primaryType, domain, message }: TypedData): Call | undefined {
  const to = addressIn(domain, 'verifyingContract');
  const fields = message.slice(0, FIELDS.length);
  if (primaryType !== 'SafeTx' || !to || `${fields.map(({ type }) => type)}` !== `${FIELDS}`)
    return undefined;
  const types = FIELDS.map((type) => ({ type }));
  const encoded = encodeAbiParameters(
    types,
    fields.map(({ value }) => value),
  );
  return { to, value: 0n, data: (EXEC_TRANSACTION + encoded.slice(2)) as Hex };
}

export function withSafe(
  report: Report,
  data: TypedData,
  holder: Holder,
  known: Known,
  tried?: Findings,
): Report {
  if (data.primaryType === 'SafeMessage')
    return withFacts(report, [finding('finding.safeMessage')]);
  const execution = executionOf(data);
  const call = execution && readTransactionCall(execution, holder, known);
  if (call?.kind !== 'safe') return report;
  const { rows, facts } = explain(call, holder, known);
  const hashRows = safeHashRows({
    hash: hashTypedData(data),
    nonce: uintIn(data.message, 'nonce'),
  });
  const read = {
    ...report,
    headline: say('headline.signSafe'),
    rows: [...rows, ...hashRows],
    facts,
  };
  const shown = withSafePreview({ ...read, awaitsCheck: !known.wasAsked }, call, tried, holder);
  return withFacts(shown, [], report.rows);
}
