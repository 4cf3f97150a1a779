import { WALLETCONNECT_SCREENS } from '../../../model/words/en/screens/walletconnect.ts';
import { speaking } from '../../words.ts';

export const t = speaking(WALLETCONNECT_SCREENS);
