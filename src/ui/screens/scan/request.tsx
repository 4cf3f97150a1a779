// The body of a site's request for a QR code: the scanner, and then what the site would get.
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { MAX_LINK_LENGTH } from '../../../features/links/link.ts';
import { refusal } from '../../../model/refusal.ts';
import type { Approval } from '../../../pipeline/approvals/approval.ts';
import { ErrorMessage, WarningBox } from '../../components/messages.tsx';
import { useAction } from '../../hooks.ts';
import { call } from '../../worker.ts';
import { MessageBox } from '../approval/review.tsx';
import { matchesPattern } from './pattern.ts';
import { Scanner } from './scanner.tsx';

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
        <h2>The site will get this text</h2>
        {text && <MessageBox text={text} label="The scanned text" />}
      </section>
      <ErrorMessage text={action.error} />
      <button
        type="button"
        data-testid="scan-again"
        onClick={() => action.run(() => call('takeScan', { id }))}
      >
        Scan another
      </button>
    </>
  );
}

export function ScanRequest({ approval, pattern, onShown }: Props): VNode {
  async function take(text: string): Promise<void> {
    if (text.length > MAX_LINK_LENGTH)
      throw refusal('This is more than a QR code holds. Scan the code.');
    if (pattern !== undefined && !(await matchesPattern(pattern, text)))
      throw refusal('This is not the kind of code that the site asks for. Scan another.');
    await call('takeScan', { id: approval.id, text });
  }
  if (approval.review.canReveal)
    return <Scanned key={approval.revision} approval={approval} onShown={onShown} />;
  return (
    <>
      <p class="muted">
        It asks for {pattern === undefined ? 'an address' : "a code's text"}. You see it before the
        site does, and the site never sees the camera.
      </p>
      <Scanner onText={take} />
    </>
  );
}
