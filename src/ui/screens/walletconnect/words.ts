// The records that these screens draw hold the features' words.
import '../../../features/words.ts';
import { WALLETCONNECT_SCREENS } from '../../../model/words/en/screens/walletconnect.ts';
import { speaking } from '../../words.ts';

export const t = speaking(WALLETCONNECT_SCREENS);
