import { secp256k1 } from '@noble/curves/secp256k1';
import { HDKey } from '@scure/bip32';
import { addressOfPublicKey } from '../evm/keys.ts';
import { isUsableAddress } from './address.ts';

const PARENT_PATH = "m/44'/994'/0'/0";
/** How long the search runs before other requests get a turn. */
const SLICE_MS = 8;

function isUsableChild(parent: HDKey, childIndex: number): boolean {
  const { publicKey } = parent.deriveChild(childIndex).wipePrivateData();
  if (!publicKey) throw new RangeError('The path leads to no public key.');
  const uncompressed = secp256k1.ProjectivePoint.fromHex(publicKey).toRawBytes(false);
  return isUsableAddress(addressOfPublicKey(uncompressed));
}

/** As in Pelagus, account n is the nth child with a usable address. */
export const findPath = (seed: Uint8Array, index: number): Promise<string> =>
  search(seed, index, 0);

export const pathAfter = (seed: Uint8Array, path: string): Promise<string> =>
  search(seed, 0, Number(path.slice(PARENT_PATH.length + 1)) + 1);

async function search(seed: Uint8Array, index: number, firstChild: number): Promise<string> {
  const root = HDKey.fromMasterSeed(seed);
  const parent = root.derive(PARENT_PATH);
  root.wipePrivateData();
  try {
    let found = 0;
    let sliceEnd = 0;
    for (let childIndex = firstChild; ; childIndex++) {
      if (performance.now() >= sliceEnd) {
        // A timer, as a resolved promise would let no message through.
        await new Promise((wake) => setTimeout(wake));
        sliceEnd = performance.now() + SLICE_MS;
      }
      if (isUsableChild(parent, childIndex) && found++ === index)
        return `${PARENT_PATH}/${childIndex}`;
    }
  } finally {
    parent.wipePrivateData();
  }
}
