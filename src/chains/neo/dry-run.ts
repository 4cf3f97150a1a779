// A script's trial on the node.

import { Code, CodedError, invalid } from '../../model/errors.ts';
import { type Hex, readArray, readObject } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { say } from '../../model/words/say.ts';
import { fromNode } from '../../platform/node/client.ts';
import { readHash160 } from './address.ts';
import { decodeHash, readBase64, sizeOf, toBase64 } from './bytes.ts';
import { ask } from './node.ts';
import { buildScript } from './script.ts';
import { signerJson } from './signers.ts';
import { readAmount } from './tokens.ts';
import { readFee, type Transaction } from './transaction.ts';
import type { Movement } from './transfer.ts';

export interface Trial {
  /** The node's whole answer. */
  result: Record<string, unknown>;
  /** Why the script did not run to its end. */
  fault?: string;
  gasUsed: bigint;
  /** Absent if the node lists no events. */
  movements?: Movement[];
}

const MAX_REASON_LENGTH = 300;

export function faultOf(state: unknown, exception: unknown): string | undefined {
  if (state === 'HALT') return undefined;
  if (state !== 'FAULT') throw invalid('state', 'expected HALT or FAULT');
  const reason = typeof exception === 'string' ? exception.slice(0, MAX_REASON_LENGTH) : '';
  return reason.replace(/\.$/, '') || 'the node gave no reason';
}

function readParty(item: unknown): Hex | undefined {
  const { type, value } = readObject(item, 'party');
  const bytes = type === 'Any' ? '' : readBase64(value, 'party');
  return sizeOf(bytes) === 20 ? decodeHash(bytes) : undefined;
}

/** Any contract may emit anything, so what is not a NEP-17 Transfer is passed over. */
function movementIn(notification: unknown): Movement[] {
  try {
    const { contract, eventname, state } = readObject(notification, 'notification');
    const [from, to, amount, ...more] = readArray(readObject(state, 'state').value, 'state');
    if (eventname !== 'Transfer' || more.length > 0) return [];
    return [
      {
        contract: readHash160(contract, 'contract'),
        from: readParty(from),
        to: readParty(to),
        amount: readAmount(readObject(amount, 'amount').value, 'amount'),
      },
    ];
  } catch {
    return [];
  }
}

export async function dryRun({ calls, signers }: Transaction, network: Network): Promise<Trial> {
  const params = [toBase64(buildScript(calls)), signers.map(signerJson)];
  const result = await ask(network, 'invokescript', params, readObject);
  const { state, exception, gasconsumed, notifications } = result;
  return fromNode('invokescript', () => {
    const fault = faultOf(state, exception);
    const isListed = !fault && Array.isArray(notifications);
    const movements = isListed ? notifications.flatMap(movementIn) : undefined;
    return { result, fault, gasUsed: readFee(gasconsumed, 'gasconsumed'), movements };
  });
}

export function faultError(reason: string): CodedError {
  return new CodedError(Code.internal, say('error.neoFault', { reason }));
}
