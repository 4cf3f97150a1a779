// The gateway's own form for who is paying. It opens in a window, and Valise sees none of it.
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { isObject } from '../../../model/fields.ts';
import { brief } from '../../../model/visible.ts';
import { ErrorMessage } from '../../components/messages.tsx';
import { t } from './words.ts';

const WINDOW = 'popup,width=480,height=720';

function readMessage(data: unknown): Record<string, unknown> {
  try {
    const message: unknown = typeof data === 'string' ? JSON.parse(data) : data;
    return isObject(message) ? message : {};
  } catch {
    return {};
  }
}

export function HostedForm({ url, onDone }: { url: string; onDone(): void }): VNode {
  const { origin, host } = new URL(url);
  // The form answers its opener, and may also send that anywhere. So the opener is an empty frame,
  // and not the wallet's tab, which could be swapped for a page that asks for the password.
  const opener = useRef<HTMLIFrameElement>(null);
  const opened = useRef<Window | null>(null);
  const [wasOpened, setWasOpened] = useState(false);
  const [problem, setProblem] = useState<string>();
  useEffect(() => () => opened.current?.close(), []);

  function hear({ data, source, origin: from }: MessageEvent): void {
    if (source !== opened.current || from !== origin) return;
    const { type, success, error } = readMessage(data);
    if (type !== 'IC_COMPLETE' && type !== 'IC_ERROR') return;
    opened.current?.close();
    if (type === 'IC_COMPLETE' && success !== false) {
      onDone();
      return;
    }
    setProblem(
      typeof error === 'string'
        ? t('pay.formRefusedBecause', { reason: brief(error, 200) })
        : t('pay.formRefused'),
    );
  }
  function openForm(): void {
    const frame = opener.current?.contentWindow;
    if (frame) frame.onmessage = hear;
    opened.current?.close();
    opened.current = frame?.open(url, '_blank', WINDOW) ?? null;
    setProblem(opened.current ? undefined : t('pay.blocked'));
    setWasOpened(true);
  }

  return (
    <section class="panel stack" aria-label={t('pay.yourDetails')}>
      <p>{t.rich('pay.formIntro', { host: <bdi class="strong">{host}</bdi> })}</p>
      <iframe ref={opener} title={t('pay.formOpener')} hidden />
      <ErrorMessage text={problem} />
      <button
        type="button"
        class={wasOpened ? '' : 'primary'}
        data-testid="open-form"
        onClick={openForm}
      >
        {wasOpened ? t('pay.openFormAgain') : t('pay.openForm')}
      </button>
      {wasOpened && (
        <button type="button" data-testid="form-done" onClick={onDone}>
          {t('pay.filledIn')}
        </button>
      )}
    </section>
  );
}
