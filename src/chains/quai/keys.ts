import type { PublicKeyAt } from '../../model/signing.ts';
import { addressOf } from '../evm/index.ts';
import { isUsableAddress } from './address.ts';

const PARENT_PATH = "m/44'/994'/0'/0";
/** How long the search runs before other requests get a turn. */
const SLICE_MS = 8;

/** As in Pelagus, account n is the nth child with a usable address. */
export const findPath = (publicKeyAt: PublicKeyAt, index: number): Promise<string> =>
  search(publicKeyAt, index, 0);

export const pathAfter = (publicKeyAt: PublicKeyAt, path: string): Promise<string> =>
  search(publicKeyAt, 0, Number(path.slice(PARENT_PATH.length + 1)) + 1);

async function search(publicKeyAt: PublicKeyAt, index: number, first: number): Promise<string> {
  let found = 0;
  let sliceEnd = 0;
  for (let child = first; ; child++) {
    if (performance.now() >= sliceEnd) {
      // A timer, as a resolved promise would let no message through.
      await new Promise((wake) => setTimeout(wake));
      sliceEnd = performance.now() + SLICE_MS;
    }
    const path = `${PARENT_PATH}/${child}`;
    if (isUsableAddress(addressOf(publicKeyAt(path))) && found++ === index) return path;
  }
}
