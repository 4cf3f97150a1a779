// What PlatON's lock-up contract holds for an account.

import { hexToString, toRlp } from 'viem';
import { type Hex, readJson, readObject, readQuantity, toQuantity } from '../../model/fields.ts';
import type { LockedFunds } from '../../model/token.ts';
import { say } from '../../model/words/say.ts';
import { fromNode } from '../../platform/node/client.ts';
import type { Holder } from '../shared/family.ts';
import { ethReader } from './tokens.ts';

const LOCK_UP_CONTRACT = '0x1000000000000000000000000000000000000001';
const GET_RESTRICTING_INFO = 4100;
const NO_PLAN = 304005;

export async function platonLocked({ network, address }: Holder): Promise<LockedFunds[]> {
  if (!network.traits?.includes('platon-system-contracts')) return [];
  const data = toRlp([toRlp(toQuantity(GET_RESTRICTING_INFO)), toRlp(address as Hex)]);
  const answer = await ethReader.call(network, LOCK_UP_CONTRACT, data);
  return fromNode('the lock-up query', () => {
    const { Code, Ret } = readObject(readJson(hexToString(answer), 'result'), 'result');
    if (Code === NO_PLAN) return [];
    const { balance, Pledge } = readObject(Ret, 'Ret');
    return [
      { label: say('record.inLockUp'), value: readQuantity(balance, 'balance') },
      { label: say('record.stakedFromLockUp'), value: readQuantity(Pledge, 'Pledge') },
    ];
  });
}
