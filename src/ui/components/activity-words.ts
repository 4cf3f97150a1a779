import { ACTIVITY_SCREENS } from '../../model/words/en/screens/activity.ts';
import { speaking } from '../words.ts';

export const t = speaking(ACTIVITY_SCREENS);
