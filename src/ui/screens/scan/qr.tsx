import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { readLink } from '../../../features/links/link.ts';
import { WarningBox } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { MessageBox } from '../approval/review.tsx';
import type { ScreenProps } from '../screen.ts';
import { followLink } from './follow.ts';
import { Scanner } from './scanner.tsx';
import { t } from './words.ts';

export function QrPage({ wallet, network, query }: ScreenProps): VNode {
  const [unknown, setUnknown] = useState<string>();
  function take(text: string): void {
    setUnknown(undefined);
    if (followLink(text, { wallet, network })) return;
    if (readLink(text).kind === 'address') {
      // The send form's choice of token comes back with the address.
      const filled = { ...Object.fromEntries(query), network: network.id, request: text };
      location.hash = `#/send?${new URLSearchParams(filled)}`;
    } else {
      setUnknown(text);
    }
  }
  return (
    <Page title={t('scan.scanQrCode')}>
      <p class="muted">{t('scan.intro')}</p>
      <Scanner onText={take} />
      <div class="stack" role="status">
        {unknown && <WarningBox level="notice" text={t('scan.unknown')} />}
        {unknown && (
          <details key={unknown}>
            <summary data-testid="raw">{t('scan.showItsText')}</summary>
            <MessageBox text={unknown} label={t('scan.scannedText')} />
          </details>
        )}
      </div>
    </Page>
  );
}
