import { type Hex, readBytes, readList, readObject, readString } from '../../model/fields.ts';
import { readAddress } from './address.ts';

/** The address is the node's word. The rest is whatever that contract chose to say. */
export interface Log {
  address: Hex;
  topics: Hex[];
  data: Hex;
}

function readTopic(value: unknown, field: string): Hex {
  return `0x${readBytes(value, field).slice(2).padStart(64, '0')}`;
}

export function readLog(value: unknown, field: string): Log {
  const log = readObject(value, field);
  return {
    address: readAddress(readString(log.address, 'address').toLowerCase(), 'address'),
    topics: readList(log.topics, 'topics', readTopic),
    data: readBytes(log.data, 'data'),
  };
}
