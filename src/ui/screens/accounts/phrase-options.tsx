// What both import screens ask and say about a recovery phrase.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { KNOWN_COIN_TYPES } from '../../../model/path.ts';
import { SecretField } from '../../components/fields.tsx';
import { WarningBox } from '../../components/messages.tsx';
import type { FormState } from '../../form-state.ts';
import { t } from './words.ts';
import './accounts.css';

export function ImportNotices(): VNode {
  return (
    <>
      <WarningBox level="notice" text={t('accounts.hardwareNotice')} />
      <p class="hint">{t('accounts.pelagusNotice')}</p>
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
        <span>{t('accounts.phraseOrigin')}</span>
        <select
          data-testid="coin-type"
          value={coinType}
          onChange={(event) => setCoinType(Number(event.currentTarget.value))}
        >
          {KNOWN_COIN_TYPES.map((source) => (
            <option key={source} value={source}>
              {t(`accounts.coinType${source}`)}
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
        {hasPassphrase ? t('accounts.useNoPassphrase') : t('accounts.phraseHasPassphrase')}
      </button>
      {hasPassphrase && (
        <SecretField
          form={form}
          id="passphrase"
          label={t('accounts.bip39Passphrase')}
          hint={t('accounts.passphraseHint')}
          value={passphrase}
          onInput={setPassphrase}
        />
      )}
    </>
  );
  return { fields, coinType, passphrase };
}
