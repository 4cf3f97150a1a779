// The records that these screens draw hold the features' words.
import '../../../features/words.ts';
import { PAY_SCREENS } from '../../../model/words/en/screens/pay.ts';
import { speaking } from '../../words.ts';

export const t = speaking(PAY_SCREENS);
