import { HISTORY_SCREENS } from '../../../model/words/en/screens/history.ts';
import { speaking } from '../../words.ts';

export const t = speaking(HISTORY_SCREENS);
