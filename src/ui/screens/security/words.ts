import { SECURITY_SCREENS } from '../../../model/words/en/screens/security.ts';
import { speaking } from '../../words.ts';

export const t = speaking(SECURITY_SCREENS);
