// XDC's masternode contract, XDCValidator.
import { formatAmount, type Unit } from '../../../model/amount.ts';
import type { Hex } from '../../../model/fields.ts';
import type { Row } from '../../../model/review.ts';
import { argumentsOf, selectorOf } from './words.ts';

const VALIDATOR_CONTRACT = 0x88n;

/** Nothing for a call that is not one of that contract's. */
export function readStakingCall(
  to: Hex,
  data: Hex,
  coin: Unit,
): { does: string; rows: Row[] } | undefined {
  if (BigInt(to) !== VALIDATOR_CONTRACT) return undefined;
  const args = argumentsOf(data);
  const masternode = (): Row => ({ label: 'Masternode', address: args.address(0), isKey: true });
  try {
    switch (selectorOf(data)) {
      case '0x01267951': // propose
        return { does: 'stake on a new masternode', rows: [masternode()] };
      case '0x6dd7d8ea': // vote
        return { does: 'stake on a masternode', rows: [masternode()] };
      case '0x02aa9be2': {
        // unvote
        const amount = { label: 'Amount', text: formatAmount({ ...coin, value: args.uint(1) }) };
        return { does: 'start taking back a stake', rows: [masternode(), amount] };
      }
      case '0xae6e43f5': // resign
        return { does: 'resign a masternode', rows: [masternode()] };
      case '0x441a3e70': {
        // withdraw
        const rows = [{ label: 'Released in block', text: `${args.uint(0)}` }];
        return { does: 'withdraw a released stake', rows };
      }
      case '0xf5c95125': // uploadKYC
        return { does: "record a masternode owner's identity document", rows: [] };
      default:
        return undefined;
    }
  } catch {
    return undefined;
  }
}
