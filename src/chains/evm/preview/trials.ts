// The two ways to try transactions on a node, each between two readings by Probe.sol.
import { decodeAbiParameters, encodeAbiParameters } from 'viem';
import { chunksOf } from '../../../model/chunks.ts';
import {
  type Hex,
  isObject,
  readArray,
  readBytes,
  readList,
  readObject,
  readQuantity,
  toQuantity,
} from '../../../model/fields.ts';
import { askerOf } from '../../../platform/node/client.ts';
import type { Holder } from '../../shared/family.ts';
import { toAddress } from '../decode/words.ts';
import { readLog } from '../log.ts';
import { node } from '../node.ts';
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
}

export type Runner = (calls: Transaction[], watches: Watch[], holder: Holder) => Promise<Trial>;

const READ = '0x5527e98f';
const RUN = '0x8403f83c';
/** Nobody has its key, and no contract is there. */
const PROBE_ADDRESS = '0x00000000000000000000000000000056616c6973';
const DEPLOYMENT = 2n ** 160n;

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
        failure: index < 0 ? undefined : { index, reason },
      };
    },
  );
};

/** One `eth_call`, in which the account has the probe's code and so can make them all. */
export const override: Runner = (calls, watches, { network, address }) => {
  const reads = watches.map((watch) => toProbeCall(readOf(watch, address)));
  const input = encodeAbiParameters([CALLS, CALLS], [calls.map(toProbeCall), reads]);
  const call = { from: address, to: address, data: RUN + input.slice(2) };
  const params = [call, 'latest', { [address]: { code: PROBE_CODE } }];
  return askerOf(node)(network, 'eth_call', params, (answer) => {
    const [first, last, seen, done, data] = decodeAbiParameters(
      [WORDS, WORDS, WORDS, WORD, BYTES],
      readBytes(answer, 'result'),
    );
    const leads = chunksOf([...seen], 3).flatMap(([token = 0n, id, isMulti]) =>
      holdingWatches(toAddress(token), isMulti ? 'ERC-1155' : 'ERC-721', id),
    );
    const failure = { index: Number(done), reason: failureReason({ data }) };
    return {
      readings: [toReadings(first, watches), toReadings(last, watches)],
      leads,
      failure: done < calls.length ? failure : undefined,
    };
  });
};

/** The contracts that a transaction touches, if it is the next one. */
export function touchedBy(call: Transaction, { network, address }: Holder): Promise<Hex[]> {
  const params = [toRpcCall(call, address), 'latest'];
  return askerOf(node)(network, 'eth_createAccessList', params, (answer, field) => {
    const { accessList, error } = readObject(answer, field);
    if (error) throw new RangeError('The list ends where the call failed.');
    return readAccessList(accessList ?? [], field).map((entry) => entry.address);
  });
}
