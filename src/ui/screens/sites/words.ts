import { SITES_SCREENS } from '../../../model/words/en/screens/sites.ts';
import { speaking } from '../../words.ts';

export const t = speaking(SITES_SCREENS);
