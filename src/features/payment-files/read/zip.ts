// The files of a ZIP archive, unpacked as they are read and only up to a limit.
import { refusal } from '../../../model/refusal.ts';
import { say } from '../../../model/words/say.ts';

/** For all that is read of one archive. 50,000 payments with 20 columns unpack to half of it. */
const MAX_UNPACKED = 100 * 2 ** 20;
/** Deflate unpacks a thousandfold at most, so one such piece stays small. */
const PIECE = 2 ** 14;
const SIGNATURE = { end: 0x06054b50, entry: 0x02014b50 };
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0);

type Bytes = Uint8Array<ArrayBuffer>;

export interface Archive {
  has(name: string): boolean;
  text(name: string): AsyncGenerator<string>;
}

/** Where each file's record is in the central directory, by its name in small letters. */
function listFiles(bytes: Bytes, view: DataView): Map<string, number> {
  let end = bytes.length - 22;
  while (view.getUint32(end, true) !== SIGNATURE.end) end--;
  const files = new Map<string, number>();
  for (let at = view.getUint32(end + 16, true); view.getUint32(at, true) === SIGNATURE.entry; ) {
    const nameEnd = at + 46 + view.getUint16(at + 28, true);
    files.set(new TextDecoder().decode(bytes.subarray(at + 46, nameEnd)).toLowerCase(), at);
    at = nameEnd + view.getUint16(at + 30, true) + view.getUint16(at + 32, true);
  }
  return files;
}

/** A file as a gzip stream, for the platform to check its CRC and its length too. */
function* asGzip(bytes: Bytes, view: DataView, record: number): Generator<Bytes> {
  const header = view.getUint32(record + 42, true);
  const start = header + 30 + view.getUint16(header + 26, true) + view.getUint16(header + 28, true);
  const data = bytes.subarray(start, start + view.getUint32(record + 20, true));
  const isStored = view.getUint16(record + 10, true) === 0;
  yield GZIP_HEADER;
  for (let at = 0; at < data.length; at += PIECE) {
    const piece = data.subarray(at, at + PIECE);
    const { length } = piece;
    // RFC 1951, 3.2.4: the header of a block that is not compressed.
    const isLast = at + PIECE >= data.length;
    if (isStored) yield Uint8Array.of(Number(isLast), length, length >> 8, ~length, ~length >> 8);
    yield piece;
  }
  yield bytes.subarray(record + 16, record + 20);
  yield bytes.subarray(record + 24, record + 28);
}

/** Damage shows as the platform's own errors, here or while a file is read. */
export function openArchive(bytes: Bytes): Archive {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const files = listFiles(bytes, view);
  let room = MAX_UNPACKED;
  async function* text(name: string): AsyncGenerator<string> {
    const pieces = asGzip(bytes, view, files.get(name.toLowerCase()) ?? bytes.length);
    const reader = new ReadableStream<BufferSource>({
      pull(stream) {
        const { value } = pieces.next();
        value ? stream.enqueue(value) : stream.close();
      },
    })
      .pipeThrough(new DecompressionStream('gzip'))
      .getReader();
    const decoder = new TextDecoder('utf-8', { fatal: true });
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      room -= read.value.length;
      if (room < 0) throw refusal(say('files.unpacksTooLarge'));
      yield decoder.decode(read.value, { stream: true });
    }
  }
  return { has: (name) => files.has(name.toLowerCase()), text };
}
