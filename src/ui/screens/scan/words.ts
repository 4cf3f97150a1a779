import { SCAN_SCREENS } from '../../../model/words/en/screens/scan.ts';
import { speaking } from '../../words.ts';

export const t = speaking(SCAN_SCREENS);
