// ABI data, read as leniently as contracts read it: a stricter reader could be made to miss a call
// that the contract then takes. Every step throws a RangeError past the end of the data.
import { checksumAddress } from 'viem';
import type { Hex } from '../../../model/fields.ts';

export const WORD_DIGITS = 64;

/** Old contracts ignore the bits above an address. */
export const toAddress = (word: bigint): Hex =>
  checksumAddress(`0x${BigInt.asUintN(160, word).toString(16).padStart(40, '0')}`);

export interface Words {
  uint(at: number): bigint;
  address(at: number): Hex;
  /** From this word on. */
  skip(at: number): Words;
  /** Where the offset in this word leads. */
  follow(at: number): Words;
  bytes(at: number): Hex;
  /** The array that this word leads to. `read` gets all its items' words, and one's index. */
  list<T>(at: number, read: (items: Words, index: number) => T): T[];
}

const MAX_ITEMS = 1000;

export function wordsOf(digits: string): Words {
  function from(byte: bigint): string {
    if (byte * 2n >= digits.length) throw new RangeError('The data ends too soon.');
    return digits.slice(Number(byte) * 2);
  }
  // A last word that is cut short is filled with zeros, as the EVM fills it.
  const uint = (at: number): bigint =>
    BigInt(
      `0x${from(BigInt(at * 32))
        .slice(0, WORD_DIGITS)
        .padEnd(WORD_DIGITS, '0')}`,
    );
  const follow = (at: number): Words => wordsOf(from(uint(at)));
  return {
    uint,
    follow,
    address: (at) => toAddress(uint(at)),
    skip: (at) => wordsOf(digits.slice(at * WORD_DIGITS)),
    bytes(at) {
      const rest = from(uint(at)).slice(WORD_DIGITS);
      const length = follow(at).uint(0) * 2n;
      if (length > rest.length) throw new RangeError('The data ends too soon.');
      return `0x${rest.slice(0, Number(length))}`;
    },
    list(at, read) {
      const array = follow(at);
      if (array.uint(0) > MAX_ITEMS) throw new RangeError('The list is too long.');
      return Array.from({ length: Number(array.uint(0)) }, (_, index) =>
        read(array.skip(1), index),
      );
    },
  };
}

export const selectorOf = (data: Hex): string => data.slice(0, 10);
export const argumentsOf = (data: Hex): Words => wordsOf(data.slice(10));
