import type { VNode } from 'preact';
import type { Allowance } from '../../../features/allowances/store.ts';
import type { Network } from '../../../model/network.ts';
import { spellAddress } from '../../../model/spelling.ts';
import { visible } from '../../../model/visible.ts';
import { GroupedAddress } from '../../components/address.tsx';
import { WarningBox } from '../../components/messages.tsx';
import { textOf } from '../../words.ts';
import { t } from './words.ts';
import './allowances.css';

interface ItemProps {
  allowance: Allowance;
  network: Network;
  /** Absent for an account that cannot sign. */
  onRevoke?(): void;
}

export function Item({ allowance, network, onRevoke }: ItemProps): VNode {
  const { what, token, spender, via, until, isListed, hasCode } = allowance;
  const party = (label: string, address: string): VNode => (
    <div>
      <span class="hint">{label}</span>
      <GroupedAddress spelt={spellAddress(address, network.spelling)} />
    </div>
  );
  return (
    <li class="allowance" data-testid="allowance" data-spender={spender} data-token={token}>
      <div class="line">
        <span class="grow">
          <bdi class="strong" data-testid="allowance-amount">
            {visible(textOf(what))}
          </bdi>
          {until && <span class="hint">{t('allowances.until', { until: textOf(until) })}</span>}
        </span>
        {onRevoke && (
          <button
            type="button"
            class="small"
            data-testid="revoke"
            aria-label={t('allowances.revokeNamed', { what: visible(textOf(what)) })}
            onClick={onRevoke}
          >
            {t('allowances.revoke')}
          </button>
        )}
      </div>
      {party(t('allowances.spender'), spender)}
      {party(isListed ? t('allowances.token') : t('allowances.unlistedToken'), token)}
      {via && party(t('allowances.through'), via)}
      {hasCode === undefined && <p class="hint">{t('allowances.spenderNotChecked')}</p>}
      {hasCode === false && <WarningBox level="danger" text={t('allowances.spenderIsAccount')} />}
    </li>
  );
}
