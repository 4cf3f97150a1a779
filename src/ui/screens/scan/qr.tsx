import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { readLink } from '../../../features/links/link.ts';
import { WarningBox } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { cameFrom } from '../../trail.ts';
import { MessageBox } from '../approval/review.tsx';
import type { ScreenProps } from '../screen.ts';
import { followLink, toSendForm } from './follow.ts';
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
      toSendForm(`${new URLSearchParams(filled)}`);
    } else {
      setUnknown(text);
    }
  }
  // Only the send form names a network, also when its popup has opened this in a tab.
  const back = cameFrom('/send', '/connect') ?? (query.has('network') ? `#/send?${query}` : '#/');
  return (
    <Page title={t('scan.scanQrCode')} back={back}>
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
