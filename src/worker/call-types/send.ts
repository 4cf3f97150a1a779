import type { FeeChoice } from '../../model/fees.ts';
import type { Outcome } from '../../model/page-messages.ts';

/** As it was typed. */
export interface SendForm {
  accountId: string;
  networkId: string;
  /** A `Token.id`. Absent for the network's coin. */
  token?: string;
  recipient: string;
  amount: string;
  sendsAll: boolean;
}

export interface ContactForm {
  id: string;
  networkId: string;
  name: string;
  address: string;
  iban?: string;
}

/** An error that belongs to one field names it in its data: see `fieldOf`. */
export interface SendCalls {
  /** Stores an approval under this id, for the page that holds the id's lock to draw. */
  startSend(input: { id: string; form: SendForm }): void;
  reviewOutcome(input: { id: string }): Outcome;
  endReview(input: { id: string }): void;
  changeFee(input: { id: string; choice: FeeChoice }): void;
  saveContact(input: ContactForm): void;
  removeContact(input: { id: string }): void;
}
