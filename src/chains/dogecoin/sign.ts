// From a prepared transaction to its digests, and from their signatures to its bytes.
import type { Signatures } from '../../model/signing.ts';
import { endorsePsbt, finalize, psbtDigests } from './psbt.ts';
import type { Prepared, Signed } from './transaction.ts';
import {
  encode,
  endorsementAt,
  idOf,
  inputDigests,
  unlockingScript,
  unsigned,
  type Wire,
  withScripts,
} from './wire.ts';

export function toSign(prepared: Prepared): Uint8Array[] {
  const { address, coins } = prepared;
  if (prepared.kind === 'psbt') return psbtDigests(prepared, address);
  return inputDigests(
    unsigned(coins, prepared.outputs, prepared.sequence),
    [...coins.keys()],
    address,
  );
}

export function assemble(prepared: Prepared, signed: Signatures): Signed {
  const { nonce, restsOn, ownFee } = prepared;
  const toSigned = (wire: Wire): Signed => ({
    hash: idOf(wire),
    raw: encode(wire),
    nonce,
    restsOn,
    ownFee,
  });
  if (prepared.kind === 'psbt') {
    const { psbt, wire } = finalize(endorsePsbt(prepared, signed));
    return { ...toSigned(wire), result: { psbt, txid: idOf(wire) } };
  }
  const bare = unsigned(prepared.coins, prepared.outputs, prepared.sequence);
  const wire = withScripts(bare, (at) => unlockingScript(endorsementAt(signed, at)));
  return { ...toSigned(wire), takesAll: prepared.takesAll };
}
