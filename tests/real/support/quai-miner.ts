// Mines a go-quai chain whose work is BLAKE3. The node has no miner of its own.
import { blake3 } from '@noble/hashes/blake3';

const Field = { header: 1, number: 3, difficulty: 4, nonce: 6, mixHash: 8, lastSealed: 13 };

function varint(value: number) {
  const bytes = [];
  let left = value;
  for (; left >= 0x80; left = Math.floor(left / 0x80)) bytes.push((left % 0x80) | 0x80);
  return Buffer.from([...bytes, left]);
}

/** A protobuf message's fields, each with its bytes in `whole`. All are varints or have a length. */
function fieldsOf(message: Buffer) {
  const fields = [];
  let at = 0;
  function next() {
    let value = 0;
    for (let unit = 1; ; unit *= 0x80) {
      value += (message[at] & 0x7f) * unit;
      if (message[at++] < 0x80) return value;
    }
  }
  while (at < message.length) {
    const [start, tag, size] = [at, next(), next()];
    const content = message.subarray(at, tag & 7 ? at + size : at);
    at += content.length;
    fields.push({ number: tag >> 3, content, whole: message.subarray(start, at) });
  }
  return fields;
}

const joined = (fields) => Buffer.concat(fields.map(({ whole }) => whole));
const toBigInt = (bytes) => BigInt(`0x${Buffer.from(bytes).toString('hex')}`);

const partsOf = (pending: string) => fieldsOf(Buffer.from(pending.slice(2), 'hex'));

export const numberOf = (pending: string) =>
  toBigInt(
    fieldsOf(partsOf(pending)[0].content).find(({ number }) => number === Field.number).content,
  );

/** Takes what `quai_getPendingHeader` gives, and gives what `quai_receiveMinedHeader` takes. */
export function seal(pending: string) {
  const [header, ...rest] = partsOf(pending);
  const fields = fieldsOf(header.content).filter(({ number }) => number !== Field.nonce);
  const contentOf = (wanted: number) => fields.find(({ number }) => number === wanted).content;
  const sealed = fields.filter(
    ({ number }) => number !== Field.mixHash && number <= Field.lastSealed,
  );
  const [mixHash] = fieldsOf(contentOf(Field.mixHash));
  const input = Buffer.concat([mixHash.content, blake3(joined(sealed)), Buffer.alloc(8)]);
  const target = 2n ** 256n / toBigInt(contentOf(Field.difficulty));
  let nonce = 0;
  while (toBigInt(blake3(input)) > target) input.writeUInt32BE(++nonce, input.length - 4);

  const mined = Buffer.concat([joined(fields), varint(Field.nonce << 3), varint(nonce)]);
  const start = Buffer.concat([varint((Field.header << 3) | 2), varint(mined.length)]);
  return `0x${Buffer.concat([start, mined, joined(rest)]).toString('hex')}`;
}
