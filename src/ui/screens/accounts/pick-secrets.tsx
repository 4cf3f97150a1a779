import type { VNode } from 'preact';
import type { Entry } from '../../../features/keystore/key-format.ts';
import { brief } from '../../../model/visible.ts';
import { Choice } from '../../components/choice.tsx';
import { textOf } from '../../words.ts';
import { t } from './words.ts';

const MOST_SHOWN = 90;

/** One secret of a file, as far as the page may keep it between two presses. */
export interface Offer extends Omit<Entry, 'open'> {
  state?: 'ticked' | 'imported';
}

interface Props {
  offers: Offer[];
  onChange(offers: Offer[]): void;
}

export function PickSecrets({ offers, onChange }: Props): VNode {
  const rows = offers.map(({ name, address, state }, at) => {
    const summary = (
      <span class="grow">
        <span class="strong">
          {name ? brief(textOf(name), MOST_SHOWN) : t('accounts.keyNumber', { number: at + 1 })}
        </span>
        {address && <span class="hint offered-address">{brief(address, MOST_SHOWN)}</span>}
      </span>
    );
    const tick = (isOn: boolean): void =>
      onChange(offers.with(at, { name, address, state: isOn ? 'ticked' : undefined }));
    return (
      <li key={at} data-testid="offered" data-address={address}>
        {state === 'imported' ? (
          <div class="line">
            {summary}
            <span class="hint">{t('accounts.imported')}</span>
          </div>
        ) : (
          <Choice testId="pick-secret" checked={state === 'ticked'} onChange={tick}>
            {summary}
          </Choice>
        )}
      </li>
    );
  });
  return (
    <section>
      <h2 aria-live="polite">{t('accounts.pickSecrets', { count: offers.length })}</h2>
      <ul class="panel list offers">{rows}</ul>
    </section>
  );
}
