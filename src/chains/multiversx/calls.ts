// A function and its arguments, as a person reads them. A contract's types are not on the chain.
import { hexToBytes } from '@noble/hashes/utils';
import { danger, notice, type Row, type Warning } from '../../model/review.ts';
import { ADDRESS_BYTES, toAddress } from './address.ts';
import type { Call } from './payload.ts';

const GUARDS =
  'This puts a guardian on the account. Nothing leaves a guarded account unless its guardian signs too, and Valise cannot ask for that.';
const BURNS = 'This destroys tokens of yours for good.';
const RELAYS = "This pays the fee of another account's transaction, which is inside the data.";

/** Functions of the protocol and its token registry, which do more than a call usually can. */
const WARNINGS: Record<string, [(text: string) => Warning, string]> = {
  SetGuardian: [danger, GUARDS],
  GuardAccount: [danger, GUARDS],
  UnGuardAccount: [danger, "This ends the guardian's protection of the account."],
  ChangeOwnerAddress: [danger, 'This gives a contract of yours to another owner.'],
  upgradeContract: [danger, 'This replaces the code of a contract of yours.'],
  transferOwnership: [danger, 'This gives the control of a token or a contract to another owner.'],
  setSpecialRole: [
    danger,
    'This gives an account rights over a token of yours, such as to mint it.',
  ],
  ESDTBurn: [danger, BURNS],
  ESDTLocalBurn: [danger, BURNS],
  ESDTNFTBurn: [danger, BURNS],
  relayedTx: [notice, RELAYS],
  relayedTxV2: [notice, RELAYS],
};

export function callWarning({ name }: Call): Warning | undefined {
  const [level, text] = (Object.hasOwn(WARNINGS, name) && WARNINGS[name]) || [];
  return level && text ? level(text) : undefined;
}

/** The hex is what counts. A likely reading stands beside it. */
function argumentRow(arg: string, at: number): Row {
  const label = `${at + 1}`;
  if (!/^([0-9a-f]{2}){1,64}$/i.test(arg)) return { label, text: arg || 'Empty' };
  const bytes = hexToBytes(arg);
  if (bytes.length === ADDRESS_BYTES)
    return { label: `${label}, as an address`, address: toAddress(bytes) };
  const text = String.fromCharCode(...bytes);
  const reading = /^[\w .-]{5,}$/.test(text) ? `“${text}”` : BigInt(`0x${arg}`);
  return { label, text: `0x${arg} (${reading})` };
}

export function callRows({ name, args }: Call): Row[] {
  const rows = args.map(argumentRow);
  return [{ label: 'Function', text: name }, ...(rows[0] ? [{ label: 'Arguments', rows }] : [])];
}
