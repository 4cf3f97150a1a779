// A function and its arguments, as a person reads them. A contract's types are not on the chain.

import { hexToBytes } from '@noble/hashes/utils';
import { type Finding, finding } from '../../model/facts.ts';
import { asIs, type Row } from '../../model/review.ts';
import { say } from '../../model/words/say.ts';
import { ADDRESS_BYTES, toAddress } from './address.ts';
import type { Call } from './payload.ts';

const GUARDS = finding('finding.mvxGuards');
const BURNS = finding('finding.mvxBurns');
const RELAYS = finding('finding.mvxRelays');

/** Functions of the protocol and its token registry, which do more than a call usually can. */
const POWERS: Record<string, Finding> = {
  SetGuardian: GUARDS,
  GuardAccount: GUARDS,
  UnGuardAccount: finding('finding.mvxUnguards'),
  ChangeOwnerAddress: finding('finding.mvxNewOwner'),
  upgradeContract: finding('finding.mvxUpgrades'),
  transferOwnership: finding('finding.mvxNewController'),
  setSpecialRole: finding('finding.mvxRole'),
  ESDTBurn: BURNS,
  ESDTLocalBurn: BURNS,
  ESDTNFTBurn: BURNS,
  relayedTx: RELAYS,
  relayedTxV2: RELAYS,
};

export function callFinding({ name }: Call): Finding | undefined {
  return Object.hasOwn(POWERS, name) ? POWERS[name] : undefined;
}

/** The hex is what counts. A likely reading stands beside it. */
function argumentRow(arg: string, at: number): Row {
  const label = asIs(at + 1);
  if (!/^([0-9a-f]{2}){1,64}$/i.test(arg))
    return { label, text: arg ? asIs(arg) : say('review.empty') };
  const bytes = hexToBytes(arg);
  if (bytes.length === ADDRESS_BYTES)
    return { label: say('label.asAddress', { number: label }), address: toAddress(bytes) };
  const text = String.fromCharCode(...bytes);
  const reading = /^[\w .-]{5,}$/.test(text) ? `“${text}”` : BigInt(`0x${arg}`);
  return { label, text: asIs(`0x${arg} (${reading})`) };
}

export function callRows({ name, args }: Call): Row[] {
  const rows = args.map(argumentRow);
  return [
    { label: say('label.function'), text: asIs(name) },
    ...(rows[0] ? [{ label: say('label.arguments'), rows }] : []),
  ];
}
