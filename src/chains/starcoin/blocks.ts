import { optional, readBytes, readList, readObject } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import type { Block } from '../shared/following.ts';
import { ask, readU64 } from './node.ts';

export interface Header extends Required<Block> {
  stateRoot: string;
}

export interface WholeBlock extends Header {
  transactions: { hash: string; sender: string; sequence: bigint }[];
}

function readHeader(value: unknown, field: string): Header {
  const header = readObject(value, field);
  return {
    number: readU64(header.number, 'number'),
    hash: readBytes(header.block_hash, 'block_hash'),
    time: Number(readU64(header.timestamp, 'timestamp')),
    stateRoot: readBytes(header.state_root, 'state_root'),
  };
}

function readBlock(value: unknown, field: string): WholeBlock {
  const { header, body } = readObject(value, field);
  const transactions = readList(readObject(body, 'body').Full, 'body', readObject).map((sent) => {
    const raw = readObject(sent.raw_txn, 'raw_txn');
    return {
      hash: readBytes(sent.transaction_hash, 'transaction_hash'),
      sender: readBytes(raw.sender, 'sender'),
      sequence: readU64(raw.sequence_number, 'sequence_number'),
    };
  });
  return { ...readHeader(header, 'header'), transactions };
}

export function askHead(network: Network): Promise<Header> {
  return ask(network, 'chain.info', [], (info, field) =>
    readHeader(readObject(info, field).head, 'head'),
  );
}

/** Nothing if the node does not have it. */
export function askBlock(number: bigint, network: Network): Promise<WholeBlock | undefined> {
  return ask(network, 'chain.get_block_by_number', [Number(number)], (result, field) =>
    optional(result, field, readBlock),
  );
}
