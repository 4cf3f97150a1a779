import { startReview } from '../../pipeline/approvals/in-page.ts';
import { type SendForm, sendIntent } from './intent.ts';

export const SEND_CALLS = {
  /** An error that belongs to one field names it in its data: see `fieldOf`. */
  startSend: async ({ id, form }: { id: string; form: SendForm }) =>
    startReview(id, await sendIntent(form)),
};
