import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { readLink } from '../../../features/links/link.ts';
import { WarningBox } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { MessageBox } from '../approval/review.tsx';
import type { ScreenProps } from '../screen.ts';
import { followLink } from './follow.ts';
import { Scanner } from './scanner.tsx';

const UNKNOWN = 'This code holds no address, payment request or WalletConnect link. Scan another.';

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
    <Page title="Scan a QR code">
      <p class="muted">An address, a payment request, a WalletConnect link or a merchant's link.</p>
      <Scanner onText={take} />
      <div class="stack" role="status">
        {unknown && <WarningBox level="notice" text={UNKNOWN} />}
        {unknown && (
          <details key={unknown}>
            <summary data-testid="raw">Show its text</summary>
            <MessageBox text={unknown} label="The scanned text" />
          </details>
        )}
      </div>
    </Page>
  );
}
