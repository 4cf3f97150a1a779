import { ALLOWANCES_SCREENS } from '../../../model/words/en/screens/allowances.ts';
import { speaking } from '../../words.ts';

export const t = speaking(ALLOWANCES_SCREENS);
