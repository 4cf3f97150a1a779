// A payment file, in the one shape that every format is read into.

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
  text: string;
}

/** One payment as its file gives it. The amount and date are in the token's form, if they can be. */
export interface Instruction {
  id: string;
  name: string;
  /** An address or an IBAN. */
  creditor: string;
  amount: string;
  currency: string;
  date: string;
  /** What only the reader could see. */
  fault?: Fault;
  /** An XML file's own references, which a report quotes. */
  references?: { group: string; instruction: string; endToEnd: string; uetr: string };
}

export interface Sheet {
  fileName: string;
  /** As in `pain.001.001.09`, or `CSV`. */
  format: string;
  messageId: string;
  /** Each account that the file says it is paid from. */
  debtors: string[];
  instructions: Instruction[];
}

/** What the person said that an ambiguous file means. */
export interface Answers {
  decimalMark?: '.' | ',';
  dateOrder?: 'day' | 'month';
  /** The day that a spreadsheet counts its dates from. */
  dayZero?: string;
}

/** The `data` of the error that asks. */
export interface Question {
  choices: { label: string; answer: Answers }[];
}
