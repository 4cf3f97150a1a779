// XDC's masternode contract, XDCValidator.
import { act, type RecordedAct } from '../../../model/acts.ts';
import type { Unit } from '../../../model/amount.ts';
import type { Hex } from '../../../model/fields.ts';
import type { Row } from '../../../model/review.ts';
import { asIs } from '../../../model/review.ts';
import { say } from '../../../model/words/say.ts';
import { argumentsOf, selectorOf } from './words.ts';

const VALIDATOR_CONTRACT = 0x88n;

/** Nothing for a call that is not one of that contract's. */
export function readStakingCall(
  to: Hex,
  data: Hex,
  coin: Unit,
): { does: RecordedAct; rows: Row[] } | undefined {
  if (BigInt(to) !== VALIDATOR_CONTRACT) return undefined;
  const args = argumentsOf(data);
  const masternode = (): Row => ({
    label: say('label.masternode'),
    address: args.address(0),
    isKey: true,
  });
  try {
    switch (selectorOf(data)) {
      case '0x01267951': // propose
        return { does: act('act.stakeNewMasternode'), rows: [masternode()] };
      case '0x6dd7d8ea': // vote
        return { does: act('act.stakeMasternode'), rows: [masternode()] };
      case '0x02aa9be2': {
        // unvote
        const amount = { label: say('label.amount'), amount: { ...coin, value: args.uint(1) } };
        return { does: act('act.startTakingBackStake'), rows: [masternode(), amount] };
      }
      case '0xae6e43f5': // resign
        return { does: act('act.resignMasternode'), rows: [masternode()] };
      case '0x441a3e70': {
        // withdraw
        const rows = [{ label: say('label.releasedInBlock'), text: asIs(args.uint(0)) }];
        return { does: act('act.withdrawReleasedStake'), rows };
      }
      case '0xf5c95125': // uploadKYC
        return { does: act('act.recordMasternodeOwnerIdentityDocument'), rows: [] };
      default:
        return undefined;
    }
  } catch {
    return undefined;
  }
}
