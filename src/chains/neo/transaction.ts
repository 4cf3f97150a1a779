// A transaction as its asker wrote it: bare calls, or one that a wallet has already built.
import { invalid } from '../../model/errors.ts';
import { type Hex, optional, readObject, readString } from '../../model/fields.ts';
import { readHash160 } from './address.ts';
import { type ByteSpelling, readArguments } from './arguments.ts';
import { readBase64, readFew, readHex, readSome, readUint, sizeOf } from './bytes.ts';
import { type Header, type RawTransaction, VERSION, type Witness } from './raw-transaction.ts';
import { buildScript, type Call } from './script.ts';
import { readSigners, type ScopedSigner } from './signers.ts';

/** An exact fee, or what to add to the node's figure. */
export type FeeRule = { exactly: bigint } | { extra: bigint };

export interface Transaction {
  calls: Call[];
  signers: ScopedSigner[];
  systemFee: FeeRule;
  networkFee: FeeRule;
  /** Others may have signed it, so nothing in it can change. */
  built?: Header & { witnesses: Witness[] };
  /** The dApp's own words for it. */
  note?: string;
  /** The asker gets it signed, and may fund it or add witnesses before it is sent. */
  isForAsker?: boolean;
  /** Its amount is being fitted to its fee. */
  isSweep?: boolean;
}

/** Everything that will be signed. An open expiry counts from the moment of signing. */
export interface Plan extends Omit<RawTransaction, 'validUntilBlock'> {
  expiry: { atBlock: bigint } | { afterBlocks: bigint };
  magic: number;
}

const MAX_SCRIPT_BYTES = 0xffff;
const MAX_WITNESS_BYTES = 1024;
const MAX_CALLS = 1024;

/** A fee is an int64. One bit less keeps the sum of two inside it. */
export const readFee = (value: unknown, field: string): bigint => readUint(value, field, 62);

function readCall(value: unknown, field: string, spelling: ByteSpelling): Call {
  const { scriptHash, operation, args, abortOnFail } = readObject(value, field);
  const name = readString(operation, `${field}.operation`);
  if (!name) throw invalid(`${field}.operation`, "expected a method's name");
  return {
    contract: readHash160(scriptHash, `${field}.scriptHash`),
    operation: name,
    args: readArguments(args ?? [], `${field}.args`, spelling),
    abortOnFail: Boolean(abortOnFail),
  };
}

/** An override of 0 is no override, as in dappkit. */
function readFeeRule(fields: Record<string, unknown>, override: string, extra: string): FeeRule {
  const exactly = optional(fields[override], override, readFee);
  return exactly ? { exactly } : { extra: optional(fields[extra], extra, readFee) ?? 0n };
}

function readWitness(value: unknown, field: string): Witness {
  const fields = readObject(value, field);
  function script(name: string): string {
    const bytes = readBase64(fields[name], `${field}.${name}`);
    if (sizeOf(bytes) > MAX_WITNESS_BYTES)
      throw invalid(`${field}.${name}`, `it is longer than ${MAX_WITNESS_BYTES} bytes`);
    return bytes;
  }
  return { invocation: script('invocation'), verification: script('verification') };
}

/** `own` stands in for a signer that names no account. */
export function readTransaction(params: unknown, own: Hex, spelling: ByteSpelling): Transaction {
  const fields = readObject(params, 'params');
  const calls = readSome(fields.invocations, 'invocations', MAX_CALLS, (call, field) =>
    readCall(call, field, spelling),
  );
  const script = buildScript(calls);
  if (sizeOf(script) > MAX_SCRIPT_BYTES)
    throw invalid('invocations', `their script is longer than ${MAX_SCRIPT_BYTES} bytes`);
  const signers = readSigners(fields.signers, 'signers', own);

  const given = optional(fields.script, 'script', readHex);
  if (given === undefined) {
    const systemFee = readFeeRule(fields, 'systemFeeOverride', 'extraSystemFee');
    const networkFee = readFeeRule(fields, 'networkFeeOverride', 'extraNetworkFee');
    return { calls, signers, systemFee, networkFee };
  }
  // The calls are what the person is shown, and the script is what would run.
  if (given !== script) throw invalid('script', 'it is not the one that its invocations make');
  if ((fields.version ?? VERSION) !== VERSION) throw invalid('version', `expected ${VERSION}`);
  const built = {
    nonce: readUint(fields.nonce, 'nonce', 32),
    systemFee: readFee(fields.systemFee, 'systemFee'),
    networkFee: readFee(fields.networkFee, 'networkFee'),
    validUntilBlock: readUint(fields.validUntilBlock, 'validUntilBlock', 32),
    witnesses: readFew(fields.witnesses ?? [], 'witnesses', signers.length, readWitness),
  };
  const [systemFee, networkFee] = [{ exactly: built.systemFee }, { exactly: built.networkFee }];
  return { calls, signers, systemFee, networkFee, built };
}

export function builtRaw({ calls, signers, built }: Transaction): RawTransaction | undefined {
  return built && { ...built, signers, script: buildScript(calls) };
}
