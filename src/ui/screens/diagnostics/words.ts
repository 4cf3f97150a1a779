// The records that these screens draw hold the features' words.
import '../../../features/words.ts';
import { DIAGNOSTICS_SCREENS } from '../../../model/words/en/screens/diagnostics.ts';
import { METRICS_SCREENS } from '../../../model/words/en/screens/metrics.ts';
import { type PlainKey, speaking } from '../../words.ts';

export const t = speaking({ ...DIAGNOSTICS_SCREENS, ...METRICS_SCREENS });

export type Label = PlainKey<typeof DIAGNOSTICS_SCREENS>;
