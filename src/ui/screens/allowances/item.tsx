import type { VNode } from 'preact';
import type { Allowance } from '../../../features/allowances/store.ts';
import type { Network } from '../../../model/network.ts';
import { spellAddress } from '../../../model/spelling.ts';
import { visible } from '../../../model/visible.ts';
import { GroupedAddress } from '../../components/address.tsx';
import { WarningBox } from '../../components/messages.tsx';
import { t, textOf } from '../../words.ts';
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
          {until && <span class="hint">Until {textOf(until)}</span>}
        </span>
        {onRevoke && (
          <button
            type="button"
            class="small"
            data-testid="revoke"
            aria-label={`Revoke ${visible(textOf(what))}`}
            onClick={onRevoke}
          >
            Revoke
          </button>
        )}
      </div>
      {party('Spender', spender)}
      {party(isListed ? 'Token' : 'Token, not in your list', token)}
      {via && party('Through', via)}
      {hasCode === undefined && <p class="hint">{t('allowances.spenderNotChecked')}</p>}
      {hasCode === false && (
        <WarningBox level="danger" text="The spender is somebody's own account, not a contract." />
      )}
    </li>
  );
}
