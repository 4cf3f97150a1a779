// The body of a site's request for a QR code: the scanner, and then what the site would get.
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { MAX_LINK_LENGTH } from '../../../features/links/size.ts';
import { refusal } from '../../../model/refusal.ts';
import type { Approval } from '../../../pipeline/approvals/approval.ts';
import { ErrorMessage, WarningBox } from '../../components/messages.tsx';
import { useAction } from '../../hooks.ts';
import { call } from '../../worker.ts';
import { MessageBox } from '../approval/review.tsx';
import { matchesPattern } from './pattern.ts';
import { Scanner } from './scanner.tsx';
import { t } from './words.ts';

interface Props {
  approval: Approval;
  pattern: string | undefined;
  /** This revision's text is on screen, so it may be approved. */
  onShown(revision: number): void;
}

function Scanned({ approval: { id, review, revision }, onShown }: Omit<Props, 'pattern'>): VNode {
  const [text, setText] = useState<string>();
  const action = useAction();
  useEffect(() => {
    action.run(async () => {
      setText(await call('revealApproval', { id }));
      onShown(revision);
    });
    // The button that had the focus has gone with the scanner.
    document.querySelector('main')?.focus();
  }, []);
  return (
    <>
      {review.warnings?.map((warning, index) => (
        <WarningBox key={index} {...warning} />
      ))}
      <section>
        <h2>{t('scan.siteGets')}</h2>
        {text && <MessageBox text={text} label={t('scan.scannedText')} />}
      </section>
      <ErrorMessage text={action.error} />
      <button
        type="button"
        data-testid="scan-again"
        onClick={() => action.run(() => call('takeScan', { id }))}
      >
        {t('scan.scanAnother')}
      </button>
    </>
  );
}

export function ScanRequest({ approval, pattern, onShown }: Props): VNode {
  async function take(text: string): Promise<void> {
    if (text.length > MAX_LINK_LENGTH) throw refusal(t('scan.tooLong'));
    if (pattern !== undefined && !(await matchesPattern(pattern, text)))
      throw refusal(t('scan.wrongKind'));
    await call('takeScan', { id: approval.id, text });
  }
  if (approval.review.canReveal)
    return <Scanned key={approval.revision} approval={approval} onShown={onShown} />;
  return (
    <>
      <p class="muted">{pattern === undefined ? t('scan.asksAddress') : t('scan.asksText')}</p>
      <Scanner onText={take} />
    </>
  );
}
