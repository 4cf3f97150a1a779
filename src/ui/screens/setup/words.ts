import { SETUP_SCREENS } from '../../../model/words/en/screens/setup.ts';
import { speaking } from '../../words.ts';

export const t = speaking(SETUP_SCREENS);
