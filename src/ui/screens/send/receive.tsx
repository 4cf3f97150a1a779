import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { encodeQR } from 'qr';
import { spellAddress } from '../../../model/spelling.ts';
import { visible } from '../../../model/visible.ts';
import { GroupedAddress } from '../../components/address.tsx';
import { Icon } from '../../components/icon.tsx';
import { Identicon } from '../../components/identicon.tsx';
import { ErrorMessage, WarningBox } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { useAction } from '../../hooks.ts';
import type { ScreenProps } from '../screen.ts';
import { MissingAddress, NetworkField } from './own-address.tsx';
import { t } from './words.ts';
import './send.css';

/** The blank margin that the QR standard asks for, in modules. */
const QUIET_ZONE = 4;

/** Dark on light in both themes: many scanners read no other. */
function QrCode({ text }: { text: string }): VNode {
  const data = encodeQR(text, 'raw', { ecc: 'medium', border: QUIET_ZONE });
  const size = data.length;
  const path = data.flatMap((row, y) =>
    row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : '')),
  );
  return (
    <svg
      class="qr"
      data-testid="qr"
      role="img"
      aria-label={t('send.qrCode')}
      viewBox={`0 0 ${size} ${size}`}
    >
      <rect width={size} height={size} fill="#fff" />
      <path d={path.join('')} fill="#000" />
    </svg>
  );
}

export function ReceivePage({ wallet, account, network, query }: ScreenProps): VNode {
  const [copied, setCopied] = useState<string>();
  const action = useAction();
  const address = account.addresses[network.family];
  const spelt = address && spellAddress(address, network.spelling);
  const copy = (text: string): void =>
    action.run(() => navigator.clipboard.writeText(text).then(() => setCopied(text)));

  return (
    <Page title={t('send.receive')} back={query.has('network') ? `#/?network=${network.id}` : '#/'}>
      <NetworkField
        networks={wallet.networks}
        selectedId={network.id}
        onSelect={(id) => location.replace(`#/receive?network=${id}`)}
      />
      {address && spelt ? (
        <>
          {account.isWatchOnly && <WarningBox level="notice" text={t('send.watchOnly')} />}
          <section class="panel stack receive" aria-label={t('send.address')}>
            <div class="line">
              <Identicon address={address} />
              <bdi class="strong">{visible(account.name)}</bdi>
            </div>
            <QrCode text={spelt} />
            <p data-testid="address" data-address={spelt}>
              <GroupedAddress spelt={spelt} />
            </p>
            <button type="button" class="button" data-testid="copy" onClick={() => copy(spelt)}>
              <Icon name={copied === spelt ? 'check' : 'copy'} />
              <span aria-live="polite">
                {copied === spelt ? t('send.copied') : t('send.copyAddress')}
              </span>
            </button>
            <ErrorMessage text={action.error && t('send.notCopied')} />
          </section>
          <p class="hint">
            {t(network.isCoinOnly ? 'send.forCoin' : 'send.forCoinAndTokens', {
              symbol: visible(network.coin.symbol),
              network: visible(network.name),
            })}
          </p>
        </>
      ) : (
        <MissingAddress key={`${account.id} ${network.id}`} account={account} network={network} />
      )}
    </Page>
  );
}
