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
import './send.css';

/** The blank margin that the QR standard asks for, in modules. */
const QUIET_ZONE = 4;
const WATCH_ONLY = 'This account is watch-only. Valise cannot spend what it receives.';
const NOT_COPIED = 'The browser would not copy it. Select the address and copy it by hand.';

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
      aria-label="The address as a QR code"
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
    <Page title="Receive" back={query.has('network') ? `#/?network=${network.id}` : '#/'}>
      <NetworkField
        networks={wallet.networks}
        selectedId={network.id}
        onSelect={(id) => location.replace(`#/receive?network=${id}`)}
      />
      {address && spelt ? (
        <>
          {account.isWatchOnly && <WarningBox level="notice" text={WATCH_ONLY} />}
          <section class="panel stack receive" aria-label="Address">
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
              <span aria-live="polite">{copied === spelt ? 'Copied' : 'Copy the address'}</span>
            </button>
            <ErrorMessage text={action.error && NOT_COPIED} />
          </section>
          <p class="hint">
            For {visible(network.coin.symbol)}
            {network.isCoinOnly ? '' : ' and tokens'} on {visible(network.name)}. Ask the sender to
            use that network.
          </p>
        </>
      ) : (
        <MissingAddress key={`${account.id} ${network.id}`} account={account} network={network} />
      )}
    </Page>
  );
}
