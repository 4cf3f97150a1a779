// A payment file, in the one shape that every format is read into.
import type { Text, Words } from '../../model/words/say.ts';

export const MAX_FILE_BYTES = 50 * 2 ** 20;
export const MAX_PAYMENTS = 50_000;
/** The longest id, and all that is kept of any other text. */
export const MAX_TEXT = 140;

/** ISO 20022's status reason codes for what can be wrong with one payment. */
export const Reason = {
  id: 'FF08',
  creditor: 'AC03',
  amount: 'AM12',
  currency: 'AM03',
  date: 'DT01',
  other: 'NARR',
} as const;

export interface Fault {
  field: keyof typeof Reason;
  text: Text;
  /** The account id that no contact here holds, as one would hold it. */
  unknownAccount?: string;
}

interface References {
  group: string;
  instruction: string;
  endToEnd: string;
  uetr: string;
  transaction?: string;
}

/** One payment as its file gives it. The amount and date are in the token's form, if they can be. */
export interface Instruction {
  id: string;
  /** Another export of this payment may give it another id. */
  isIdUnsure?: boolean;
  /** What the id becomes in a file that is taken for Windows-1252, as 0.1.0 took all but Unicode. */
  garbledIds?: string[];
  name: string;
  /** An address, or an account id that a contact may hold. */
  creditor: string;
  /** The creditor's bank, as a domestic account number is unique only within one. */
  bank?: string;
  amount: string;
  currency: string;
  date: string;
  /** What only the reader could see. */
  fault?: Fault;
  /** An XML file's own references, which a report quotes. */
  references?: References;
}

export interface Sheet {
  fileName: string;
  /** As in `pain.001.001.09`, `CSV` or `XLSX`. */
  format: string;
  messageId: string;
  /** Each account that the file says it is paid from. */
  debtors: string[];
  instructions: Instruction[];
  /** Other readings that the person may choose, and need not. */
  offers?: (Question & { text: Words })[];
}

/** What a format's reader gives. */
export type Contents = Omit<Sheet, 'fileName'>;

/** What the person said that an ambiguous file means. */
export interface Answers {
  decimalMark?: '.' | ',';
  /** What comes first in a date. */
  dateOrder?: 'day' | 'month' | 'year';
  /** Of the months' names. */
  language?: string;
  /** The day that a spreadsheet counts its dates from. */
  dayZero?: string;
  encoding?: string;
  worksheet?: string;
  /** Of a cell that holds more decimals than it shows. */
  cellValue?: 'shown' | 'held';
  /** An amount with an exponent has lost no digit. */
  areExponentsExact?: boolean;
}

/** The `data` of the error that asks. */
export interface Question {
  choices: { label: Text; answer: Answers }[];
}
