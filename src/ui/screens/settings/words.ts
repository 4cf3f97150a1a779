import { SETTINGS_SCREENS } from '../../../model/words/en/screens/settings.ts';
import { speaking } from '../../words.ts';

export const t = speaking(SETTINGS_SCREENS);
