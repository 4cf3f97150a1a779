import { HOME_SCREENS } from '../../../model/words/en/screens/home.ts';
import { speaking } from '../../words.ts';

export const t = speaking(HOME_SCREENS);
