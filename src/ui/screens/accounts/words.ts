import { ACCOUNTS_SCREENS } from '../../../model/words/en/screens/accounts.ts';
import { speaking } from '../../words.ts';

export const t = speaking(ACCOUNTS_SCREENS);
