import { PAY_SCREENS } from '../../../model/words/en/screens/pay.ts';
import { speaking } from '../../words.ts';

export const t = speaking(PAY_SCREENS);
