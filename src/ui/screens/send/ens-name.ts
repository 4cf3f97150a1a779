// ENSIP-15. Its tables load with this file, which only a name beyond plain ASCII asks for. The
// worker could load nothing on use, so the page does it.
import { normalize } from 'viem/ens';
import { atField } from '../../../model/field-error.ts';
import { t } from './words.ts';

export function normaliseName(typed: string): string {
  try {
    return normalize(typed);
  } catch {
    throw atField('recipient', t('send.notAName'));
  }
}
