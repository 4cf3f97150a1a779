// The records that these screens draw hold the features' words.
import '../../../features/words.ts';
import { PAYMENTS_SCREENS } from '../../../model/words/en/screens/payments.ts';
import { speaking } from '../../words.ts';

export const t = speaking(PAYMENTS_SCREENS);

export const inFigures = (count: number): string => count.toLocaleString('en');
