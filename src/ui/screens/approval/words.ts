import { APPROVAL_SCREENS } from '../../../model/words/en/screens/approval.ts';
import { speaking } from '../../words.ts';

export const t = speaking(APPROVAL_SCREENS);
