import { ASSETS_SCREENS } from '../../../model/words/en/screens/assets.ts';
import { speaking } from '../../words.ts';

export const t = speaking(ASSETS_SCREENS);
