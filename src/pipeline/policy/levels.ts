import type { Warning } from '../../model/review.ts';
import type { Words } from '../../model/words/say.ts';

export const notice = (text: Words): Warning => ({ level: 'notice', text });
export const danger = (text: Words): Warning => ({ level: 'danger', text });
export const remark = (text: Words): Warning => ({ level: 'notice', isRemark: true, text });
