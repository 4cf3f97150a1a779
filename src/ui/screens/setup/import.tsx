import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { readPhrase } from '../../../accounts/phrase.ts';
import { CardPage } from '../../components/card-page.tsx';
import { SECRET_FIELD } from '../../components/form.tsx';
import { PasswordForm } from './password-form.tsx';

/** The same phrase gives other EVM accounts under each SLIP-44 coin type. */
const SOURCES = [
  { coinType: 60, label: 'MetaMask, XDCPay, Samurai and most others' },
  { coinType: 550, label: 'XDC web wallet (coin type 550)' },
  { coinType: 486, label: 'ATON (coin type 486)' },
  { coinType: 206, label: 'ATON for Android before March 2020 (206)' },
];

export function ImportPhrase({ onBack }: { onBack(): void }): VNode {
  const [text, setText] = useState('');
  const [coinType, setCoinType] = useState(60);
  return (
    <CardPage title="Import a recovery phrase">
      <PasswordForm
        readSource={() => ({ phrase: readPhrase(text), coinType })}
        submitLabel="Import"
        onBack={onBack}
      >
        <label class="field">
          <span>Recovery phrase, 12 to 24 words</span>
          <textarea
            {...SECRET_FIELD}
            rows={3}
            data-testid="phrase"
            value={text}
            onInput={(event) => setText(event.currentTarget.value)}
          />
        </label>
        <p class="hint">Never type the phrase of a hardware wallet into a computer.</p>
        <label class="field">
          <span>The wallet that it comes from</span>
          <select
            data-testid="coin-type"
            value={coinType}
            onChange={(event) => setCoinType(Number(event.currentTarget.value))}
          >
            {SOURCES.map((source) => (
              <option key={source.coinType} value={source.coinType}>
                {source.label}
              </option>
            ))}
          </select>
        </label>
      </PasswordForm>
    </CardPage>
  );
}
