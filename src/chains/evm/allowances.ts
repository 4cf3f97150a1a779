// Logs and records only say where to look. What is in force is asked of each contract.
import { padHex } from 'viem';
import { chunksOf } from '../../model/chunks.ts';
import { type Hex, isHexBytes, readList, toQuantity } from '../../model/fields.ts';
import { askerOf } from '../../platform/node/client.ts';
import { callMany } from '../../platform/node/many.ts';
import type { Allowance, AllowanceReader, Permission } from '../shared/allowances.ts';
import type { Holder } from '../shared/family.ts';
import { PERMIT2 } from './contracts.ts';
import { leavesOf } from './decode/action.ts';
import { decodeCall } from './decode/calls.ts';
import { type Grant, grantees, grantText, timeText, toMilliseconds } from './grants.ts';
import { learn, listedIn } from './known.ts';
import { readLog } from './log.ts';
import { node } from './node.ts';
import {
  APPROVAL_EVENTS,
  grantIn,
  permissionCall,
  permissionIn,
  permissionOf,
  revocationCall,
} from './permissions.ts';
import { decodeSigned } from './plan.ts';
import { ethReader } from './tokens.ts';
import type { Transaction } from './transaction.ts';

/** At the same address on every chain that has it. */
const CONTRACTS_PER_FILTER = 50;
const GRANTS_AT_ONCE = 10;
const NAMING_MS = 15_000;

async function named(grants: Grant[], owner: Holder): Promise<Allowance[]> {
  const asking = { reader: ethReader, deadline: performance.now() + NAMING_MS };
  let known = listedIn(owner);
  for (const some of chunksOf(grants, GRANTS_AT_ONCE)) {
    if (performance.now() > asking.deadline) break;
    const tokens = some.flatMap(({ token }) => token ?? []);
    known = await learn({ tokens, ...grantees(some) }, owner, asking, known);
  }
  return grants.flatMap((grant) =>
    permissionOf(grant).map((permission) => ({
      ...permission,
      what: grantText(grant, known),
      isListed: known.tokens.get(permission.token)?.isListed ?? false,
      hasCode: known.hasCode.get(grant.spender),
      until: timeText(grant.expiration, owner.network),
    })),
  );
}

export const allowances: AllowanceReader<Transaction> = {
  inSigned(signed) {
    const { to, value, data } = decodeSigned(signed);
    if (!to) return [];
    // An `approve` is a token's or a collection's. The one that it is not will not answer.
    return [false, true]
      .flatMap((isCollection) => leavesOf(decodeCall({ to, value, data }, () => isCollection)))
      .flatMap((call) => (call.kind === 'grant' ? call.grants.flatMap(permissionOf) : []));
  },

  async inBlocks({ from, to }, { network, address: owner, tokens = [] }, onlyListed) {
    const topics = [Object.values(APPROVAL_EVENTS), padHex(owner.toLowerCase() as Hex)];
    const listed = [...new Set([PERMIT2, ...tokens.map(({ address }) => address)])];
    const found: Permission[] = [];
    for (const address of onlyListed ? chunksOf(listed, CONTRACTS_PER_FILTER) : [undefined]) {
      const filter = { fromBlock: toQuantity(from), toBlock: toQuantity(to), address, topics };
      const logs = await askerOf(node)(network, 'eth_getLogs', [filter], (result, field) =>
        readList(result ?? [], field, readLog),
      );
      for (const log of logs) {
        const permission = permissionIn(log, owner);
        if (permission) found.push(permission);
      }
    }
    return found;
  },

  async read(permissions, owner) {
    const { network, address } = owner;
    const params = permissions.map((one) => [permissionCall(one, address), 'latest']);
    const answers = await callMany(node, network, 'eth_call', params);
    const grants = permissions.map((permission, at) => {
      const answer = answers[at];
      return isHexBytes(answer) ? grantIn(permission, answer) : undefined;
    });
    const isLive = (grant?: Grant): grant is Grant =>
      Boolean(grant?.amount) &&
      (grant?.expiration === undefined || toMilliseconds(grant.expiration, network) > Date.now());
    // Where one reading of an `approve` is answered, the other was never meant.
    const pair = ({ token, spender }: Permission): string => token + spender;
    const answered = new Set(permissions.filter((_one, at) => grants[at]).map(pair));
    return {
      live: await named(grants.filter(isLive), owner),
      unread: permissions.filter(
        (one, at) => answers[at] === undefined && !answered.has(pair(one)),
      ),
    };
  },

  revocation: (permission) => ({ ...revocationCall(permission), value: 0n }),
};
