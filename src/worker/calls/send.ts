import { changeFee } from '../../approvals/decide.ts';
import { endReview, reviewOutcome, startReview } from '../../approvals/in-page.ts';
import { saveContact } from '../../contacts/edit.ts';
import { sendIntent } from '../../sending/intent.ts';
import { remove } from '../../storage/database.ts';
import type { SendCalls } from '../../transport/calls/send.ts';
import type { HandlersOf } from './handlers-of.ts';

export const SEND_HANDLERS: HandlersOf<SendCalls> = {
  startSend: async ({ id, form }) => startReview(id, await sendIntent(form)),
  reviewOutcome: ({ id }) => reviewOutcome(id),
  endReview: ({ id }) => endReview(id),
  changeFee: ({ id, choice }) => changeFee(id, choice),
  saveContact,
  removeContact: ({ id }) => remove('contacts', id),
};
