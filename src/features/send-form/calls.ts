import { changeFee } from '../../pipeline/approvals/decide.ts';
import { endReview, reviewOutcome, startReview } from '../../pipeline/approvals/in-page.ts';
import { remove } from '../../platform/storage/database.ts';
import type { SendCalls } from '../../worker/call-types/send.ts';
import type { HandlersOf } from '../../worker/calls/handlers-of.ts';
import { saveContact } from '../contacts/edit.ts';
import { sendIntent } from './intent.ts';

export const SEND_HANDLERS: HandlersOf<SendCalls> = {
  startSend: async ({ id, form }) => startReview(id, await sendIntent(form)),
  reviewOutcome: ({ id }) => reviewOutcome(id),
  endReview: ({ id }) => endReview(id),
  changeFee: ({ id, choice }) => changeFee(id, choice),
  saveContact,
  removeContact: ({ id }) => remove('contacts', id),
};
