import { SEND_SCREENS } from '../../../model/words/en/screens/send.ts';
import { speaking } from '../../words.ts';

export const t = speaking(SEND_SCREENS);
