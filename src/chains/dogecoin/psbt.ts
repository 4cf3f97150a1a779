// A dApp's partly signed transaction (BIP 174). A signature does not cover what its input is worth,
// so each amount comes from the whole previous transaction, whose id is checked.

import { base64 } from '@scure/base';
import { RawPSBTV0 } from '@scure/btc-signer/psbt';
import { invalid } from '../../model/errors.ts';
import type { Network } from '../../model/network.ts';
import type { Signatures } from '../../model/signing.ts';
import { addressIn } from './address.ts';
import { addressOf } from './keys.ts';
import { assertNoDust, INPUT_BYTES, MAX_AMOUNT, MAX_BYTES, sizeOf } from './policy.ts';
import {
  endorsementAt,
  idOf,
  inputDigests,
  nameOf,
  type Outpoint,
  type Output,
  outpointsOf,
  outputsOf,
  SIGHASH_ALL,
  total,
  unlockingScript,
  type Wire,
  withScripts,
} from './wire.ts';

const MAX_CHARACTERS = 1_000_000;
/** An input's bytes but for its script: the outpoint, the script's length and the sequence. */
const BARE_INPUT_BYTES = 41;

export interface PsbtRequest {
  kind: 'psbt';
  /** In base64. */
  psbt: string;
  /** The places of the inputs to sign. */
  signs: number[];
}

type Maps = ReturnType<typeof RawPSBTV0.decode>;
type InputMap = Maps['inputs'][number];

export interface Input extends Outpoint, Output {
  /** Absent where its script pays no address. */
  owner?: string;
  map: InputMap;
}

export interface Psbt {
  maps: Maps;
  wire: Wire;
  inputs: Input[];
  outputs: Output[];
  fee: bigint;
  /** Once it is signed. An input that is still open counts as one of ours would. */
  bytes: number;
}

function decodeMaps(text: string): [Maps, Wire] {
  if (text.length > MAX_CHARACTERS) throw invalid('psbt', 'it is larger than 1 MB');
  try {
    const maps = RawPSBTV0.decode(base64.decode(text));
    if (maps.global.unsignedTx && !maps.global.version) return [maps, maps.global.unsignedTx];
  } catch {
    // The library's message names its own internals.
  }
  throw invalid('psbt', 'expected a PSBT of version 0, in base64');
}

function proveInput(outpoint: Outpoint, map: InputMap | undefined, at: number): Input {
  const previous = map?.nonWitnessUtxo;
  if (!previous)
    throw invalid('psbt', `input ${at} lacks its previous transaction (nonWitnessUtxo)`);
  const output = idOf(previous) === outpoint.txid && outputsOf(previous)[outpoint.index];
  if (!output) throw invalid('psbt', `input ${at} has a false previous transaction`);
  return { ...outpoint, ...output, owner: addressIn(output.script), map };
}

export function openPsbt(text: string): Psbt {
  const [maps, wire] = decodeMaps(text);
  const inputs = outpointsOf(wire).map((spent, at) => proveInput(spent, maps.inputs[at], at));
  const outputs = outputsOf(wire);
  const bytes = inputs.reduce(
    (size, { map: { finalScriptSig: script } }) =>
      script ? size - INPUT_BYTES + BARE_INPUT_BYTES + script.length : size,
    sizeOf(inputs.length, outputs),
  );
  return { maps, wire, inputs, outputs, fee: total(inputs) - total(outputs), bytes };
}

/** Throws for what no node would take, and for what this account must not sign. */
export function assertSignable(
  { inputs, outputs, fee, bytes }: Psbt,
  signs: number[],
  { address, network }: { address: string; network: Network },
): void {
  if (new Set(inputs.map(nameOf)).size < inputs.length)
    throw invalid('psbt', 'it spends one coin twice');
  if (outputs.length === 0) throw invalid('psbt', 'it has no output');
  if (fee < 0n) throw invalid('psbt', 'its outputs are worth more than its inputs');
  if (total(outputs) > MAX_AMOUNT) throw invalid('psbt', 'it moves more than a transaction can');
  if (bytes >= MAX_BYTES) throw invalid('psbt', 'its transaction is larger than 100 kB');
  for (const [at, output] of outputs.entries()) assertNoDust(output, `output ${at}`, network);
  for (const at of signs) {
    const input = inputs[at];
    if (!input) throw invalid('signInputs', `there is no input ${at}`);
    if (input.owner !== address) throw invalid('signInputs', `input ${at} is not this account's`);
    if (input.map.finalScriptSig) throw invalid('signInputs', `input ${at} is already final`);
    if ((input.map.sighashType ?? SIGHASH_ALL) !== SIGHASH_ALL)
      throw invalid('psbt', `input ${at} asks for a sighash type other than 1 (ALL)`);
  }
}

/** Nothing for an input that still needs a signature, or whose script only the dApp can write. */
export function finalScriptOf({ map, owner }: Input): Uint8Array | undefined {
  const endorsement = map.partialSig?.find(([key]) => addressOf(key) === owner);
  return map.finalScriptSig ?? (endorsement && unlockingScript(endorsement));
}

const placesOf = ({ signs }: PsbtRequest): number[] => [...new Set(signs)];

export function psbtDigests(request: PsbtRequest, address: string): Uint8Array[] {
  return inputDigests(openPsbt(request.psbt).wire, placesOf(request), address);
}

/** Adds the account's signatures, and keeps everything else as it came. */
export function endorsePsbt(request: PsbtRequest, signed: Signatures): Psbt {
  const opened = openPsbt(request.psbt);
  const places = placesOf(request);
  for (const [at, { map, owner }] of opened.inputs.entries()) {
    if (!places.includes(at)) continue;
    const others = (map.partialSig ?? []).filter(([key]) => addressOf(key) !== owner);
    map.partialSig = [...others, endorsementAt(signed, places.indexOf(at))];
  }
  return opened;
}

export const encodePsbt = (maps: Maps): string => base64.encode(RawPSBTV0.encode(maps));

/** BIP 174's finalizer and extractor, for a PSBT whose every input has a final script. */
export function finalize({ maps, wire, inputs }: Psbt): { psbt: string; wire: Wire } {
  const finals = inputs.map((input) => {
    const { nonWitnessUtxo, proprietary, unknown } = input.map;
    return { nonWitnessUtxo, proprietary, unknown, finalScriptSig: finalScriptOf(input) };
  });
  return {
    psbt: encodePsbt({ ...maps, inputs: finals }),
    wire: withScripts(wire, (at) => finals[at]?.finalScriptSig),
  };
}
