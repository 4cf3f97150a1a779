import type { VNode } from 'preact';
import { toGlance } from '../../model/amount.ts';
import type { Token } from '../../model/token.ts';
import { visible } from '../../model/visible.ts';
import { t } from '../words.ts';

const MAX_ID_DIGITS = 14;

export function tokenName({ symbol, tokenId }: Pick<Token, 'symbol' | 'tokenId'>): string {
  if (tokenId === undefined) return visible(symbol);
  const id = `${tokenId}`;
  return `${visible(symbol)} #${id.length > MAX_ID_DIGITS ? `${id.slice(0, 6)}…${id.slice(-6)}` : id}`;
}

interface Props {
  token: Token;
  value: bigint | undefined;
  /** The node has been asked, so a missing balance is not coming. */
  isDone: boolean;
}

export function TokenLink({ token, value, isDone }: Props): VNode {
  const missing = isDone ? t('ui.unavailable') : '…';
  return (
    <a
      class="menu-item line grow"
      data-testid="token"
      href={`#/send?network=${token.networkId}&token=${encodeURIComponent(token.id)}`}
    >
      <span
        class="badge monogram"
        aria-hidden="true"
        data-letter={/[\p{L}\p{N}]/u.exec(token.symbol)?.[0]}
      />
      <span class="grow">
        <bdi class="strong">{tokenName(token)}</bdi>
        <span class="hint">{token.standard}</span>
      </span>
      <span class={value === undefined ? 'hint' : 'figure'}>
        {value === undefined ? missing : toGlance(value, token.decimals)}
      </span>
    </a>
  );
}
