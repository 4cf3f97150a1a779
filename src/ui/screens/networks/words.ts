import { NETWORKS_SCREENS } from '../../../model/words/en/screens/networks.ts';
import { speaking } from '../../words.ts';

export const t = speaking(NETWORKS_SCREENS);
