// The two ways to try transactions on a node, each between two readings by Probe.sol.
import { decodeAbiParameters, encodeAbiParameters } from 'viem';
import { chunksOf } from '../../../model/chunks.ts';
import {
  type Hex,
  isObject,
  optional,
  readArray,
  readBytes,
  readList,
  readObject,
  readQuantity,
  toQuantity,
} from '../../../model/fields.ts';
import type { Network } from '../../../model/network.ts';
import { askerOf } from '../../../platform/node/client.ts';
import { NodeError } from '../../../platform/node/json-rpc.ts';
import type { Holder } from '../../shared/family.ts';
import { toAddress } from '../decode/words.ts';
import { readLog } from '../log.ts';
import { askQuantity, keepRefusal, node } from '../node.ts';
import { readAccessList, type Transaction } from '../transaction.ts';
import type { Effects } from './findings.ts';
import { PROBE_CODE } from './probe-code.ts';
import { failureReason } from './revert.ts';
import { holdingWatches, type Readings, readOf, type Watch, watchesIn } from './watches.ts';

export interface Trial {
  readings: [Readings, Readings];
  /** What else is worth reading. */
  leads: Watch[];
  failure?: Effects['failure'];
  gasUsed?: Effects['gasUsed'];
}

export type Runner = (calls: Transaction[], watches: Watch[], holder: Holder) => Promise<Trial>;

const READ = '0x5527e98f';
const RUN = '0x8403f83c';
/** Nobody has its key, and no contract is there. */
const PROBE_ADDRESS = '0x00000000000000000000000000000056616c6973';
const DEPLOYMENT = 2n ** 160n;
const NO_REAL_BALANCE = 2n ** 255n;
/** Listing a storage word costs at most this many times what reading it does. */
const LIST_FACTOR = 4n;
const RETURNS_A_WORD = '0x60206000f3';

const WORD = { type: 'uint256' } as const;
const WORDS = { type: 'uint256[]' } as const;
const BYTES = { type: 'bytes' } as const;
const CALLS = { type: 'tuple[]', components: [WORD, WORD, BYTES] } as const;

const toProbeCall = ({ to, value = 0n, data }: { to?: Hex; value?: bigint; data: Hex }) =>
  [to ? BigInt(to) : DEPLOYMENT, value, data] as const;

const toRpcCall = ({ to, value, data }: Transaction, from: string): object => ({
  ...{ from, to, data },
  value: toQuantity(value),
});

function toReadings([coin, ...rest]: readonly bigint[], watches: Watch[]): Readings {
  if (coin === undefined || rest.length !== 2 * watches.length)
    throw new RangeError('The readings are not those that were asked for.');
  return {
    coin,
    words: watches.map((_watch, at) => (rest[2 * at] ? rest[2 * at + 1] : undefined)),
  };
}

/** `eth_simulateV1` runs them as the account's own transactions, and gives their logs. */
export const simulate: Runner = (calls, watches, { network, address }) => {
  const reads = watches.map((watch) => toProbeCall(readOf(watch, address)));
  const input = encodeAbiParameters([WORD, CALLS], [BigInt(address), reads]);
  const reading = { from: PROBE_ADDRESS, to: PROBE_ADDRESS, data: READ + input.slice(2) };
  const block = {
    stateOverrides: { [PROBE_ADDRESS]: { code: PROBE_CODE } },
    calls: [reading, ...calls.map((call) => toRpcCall(call, address)), reading],
  };
  return askerOf(node)(
    network,
    'eth_simulateV1',
    [{ blockStateCalls: [block] }, 'latest'],
    (answer) => {
      const all = readList(
        readObject(readArray(answer, 'blocks')[0], 'block').calls,
        'calls',
        readObject,
      );
      if (all.length !== block.calls.length) throw new RangeError('Some calls have no result.');
      const readings = (at: number): Readings =>
        toReadings(
          decodeAbiParameters([WORDS], readBytes(all.at(at)?.returnData, 'data'))[0],
          watches,
        );
      const results = all.slice(1, -1);
      const index = results.findIndex(({ status }) => readQuantity(status, 'status') !== 1n);
      const { error, returnData } = results[index] ?? {};
      const { message, data = returnData } = isObject(error) ? error : {};
      const reason = failureReason({ message: typeof message === 'string' ? message : '', data });
      return {
        readings: [readings(0), readings(-1)],
        leads: results
          .flatMap(({ logs }) => readList(logs ?? [], 'logs', readLog))
          .flatMap((log) => watchesIn(log, address)),
        gasUsed: results.map(({ gasUsed }) => optional(gasUsed, 'gasUsed', readQuantity)),
        failure: index < 0 ? undefined : { index, reason },
      };
    },
  );
};

interface Manner {
  from: string;
  /** Coin that the node has made up, and that the account gives away before its own calls. */
  excess: bigint;
}

/** One `eth_call`, in which the account has the probe's code and so can make them all. */
function probe(
  calls: Transaction[],
  watches: Watch[],
  { network, address }: Holder,
  { from, excess }: Manner,
): Promise<Trial> {
  const reads = watches.map((watch) => toProbeCall(readOf(watch, address)));
  const shedding = excess ? [toProbeCall({ to: PROBE_ADDRESS, value: excess, data: '0x' })] : [];
  const all = [...shedding, ...calls.map(toProbeCall)];
  const input = encodeAbiParameters([CALLS, CALLS], [all, reads]);
  const call = { from, to: address, data: RUN + input.slice(2) };
  const params = [call, 'latest', { [address]: { code: PROBE_CODE } }];
  return askerOf(node)(network, 'eth_call', params, (answer) => {
    const [first, last, seen, done, data] = decodeAbiParameters(
      [WORDS, WORDS, WORDS, WORD, BYTES],
      readBytes(answer, 'result'),
    );
    const leads = chunksOf([...seen], 3).flatMap(([token = 0n, id, isMulti]) =>
      holdingWatches(toAddress(token), isMulti ? 'ERC-1155' : 'ERC-721', id),
    );
    const index = Number(done) - shedding.length;
    const before = toReadings(first, watches);
    if (index < 0 || before.coin < excess) throw new RangeError('The made-up coin is still there.');
    return {
      readings: [{ ...before, coin: before.coin - excess }, toReadings(last, watches)],
      leads,
      failure: index < calls.length ? { index, reason: failureReason({ data }) } : undefined,
    };
  });
}

/**
 * A runner for one preview, which learns how the node must be asked. The account is the sender
 * wherever it can be, so that contracts see the true `tx.origin`.
 */
export function overriding({ address }: Holder): Runner {
  let manner: Manner = { from: address, excess: 0n };
  return async function run(calls, watches, holder): Promise<Trial> {
    const trial = await probe(calls, watches, holder, manner).catch(keepRefusal);
    if (trial instanceof NodeError) {
      // PlatON refuses a sender that is given code.
      if (manner.from !== address || !/not an eoa/i.test(trial.message)) throw trial;
      manner = { ...manner, from: PROBE_ADDRESS };
      return run(calls, watches, holder);
    }
    const [{ coin }] = trial.readings;
    if (coin < NO_REAL_BALANCE || manner.excess) return trial;
    // XDC gives the sender all the coin that there can be, so that what it is paid would wrap around.
    const held = await askQuantity(holder.network, 'eth_getBalance', [address, 'latest']);
    if (held >= coin) return trial;
    manner = { ...manner, excess: coin - held };
    return run(calls, watches, holder);
  };
}

/** The contracts that a transaction touches, if it is the next one. */
export async function touchedBy(call: Transaction, { network, address }: Holder): Promise<Hex[]> {
  const ask = (gas?: Hex): Promise<Record<string, unknown>> => {
    const params = [{ ...toRpcCall(call, address), gas }, 'latest'];
    return askerOf(node)(network, 'eth_createAccessList', params, readObject);
  };
  let answer = await ask();
  // Given no limit, PlatON takes the call's estimate, which leaves nothing to pay for the list.
  if (answer.error === 'out of gas')
    answer = await ask(toQuantity(LIST_FACTOR * readQuantity(answer.gasUsed, 'gasUsed')));
  if (answer.error) throw new RangeError('The list ends where the call failed.');
  return readAccessList(answer.accessList ?? [], 'result').map((entry) => entry.address);
}

/** Fails on a node that does not lend an address code for a call. It names no account. */
export async function tryOverride(network: Network): Promise<void> {
  const params = [{ to: PROBE_ADDRESS }, 'latest', { [PROBE_ADDRESS]: { code: RETURNS_A_WORD } }];
  await askerOf(node)(network, 'eth_call', params, (answer, field) => {
    if (readBytes(answer, field).length !== 66) throw new RangeError('The code did not run.');
  });
}
