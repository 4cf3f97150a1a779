// The records that these screens draw hold the features' words.
import '../../../features/words.ts';
import { ALLOWANCES_SCREENS } from '../../../model/words/en/screens/allowances.ts';
import { speaking } from '../../words.ts';

export const t = speaking(ALLOWANCES_SCREENS);
