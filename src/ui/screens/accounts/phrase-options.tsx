// What both import screens ask and say about a recovery phrase.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { KNOWN_COIN_TYPES } from '../../../model/path.ts';
import { SecretField } from '../../components/fields.tsx';
import { WarningBox } from '../../components/messages.tsx';
import type { FormState } from '../../form-state.ts';
import './accounts.css';

export function ImportNotices(): VNode {
  return (
    <>
      <WarningBox
        level="notice"
        text="Hardware wallets are not supported yet. Never type a hardware wallet's phrase here or anywhere on a computer: that ends its protection."
      />
      <p class="hint">
        Coming from Pelagus? Valise shows QUAI, but Qi funds are not shown. Keep Pelagus for those.
      </p>
    </>
  );
}

export function usePhraseOptions(form: FormState): {
  fields: VNode;
  coinType: number;
  passphrase?: string;
} {
  const [coinType, setCoinType] = useState(60);
  const [passphrase, setPassphrase] = useState<string>();
  const hasPassphrase = passphrase !== undefined;
  const fields = (
    <>
      <label class="field">
        <span>The wallet that the phrase comes from</span>
        <select
          data-testid="coin-type"
          value={coinType}
          onChange={(event) => setCoinType(Number(event.currentTarget.value))}
        >
          {KNOWN_COIN_TYPES.map((source) => (
            <option key={source.coinType} value={source.coinType}>
              {source.label}
            </option>
          ))}
        </select>
      </label>
      <button
        type="button"
        class="small start"
        data-testid="use-passphrase"
        aria-expanded={hasPassphrase}
        onClick={() => setPassphrase(hasPassphrase ? undefined : '')}
      >
        {hasPassphrase ? 'Use no passphrase' : 'The phrase has a passphrase'}
      </button>
      {hasPassphrase && (
        <SecretField
          form={form}
          id="passphrase"
          label="BIP-39 passphrase"
          hint="This is not your old wallet's password. Spaces and capitals count, and a wrong one opens other, empty accounts."
          value={passphrase}
          onInput={setPassphrase}
        />
      )}
    </>
  );
  return { fields, coinType, passphrase };
}
