// The gateway's own form for who is paying. It opens in a window, and Valise sees none of it.
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { isObject } from '../../../model/fields.ts';
import { brief } from '../../../model/visible.ts';
import { ErrorMessage } from '../../components/messages.tsx';

const WINDOW = 'popup,width=480,height=720';
const BLOCKED = 'The browser blocked the window. Allow pop-ups for Valise, and try again.';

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
    const said = typeof error === 'string' ? ` It says: “${brief(error, 200)}”` : '';
    setProblem(`The form was not accepted. Open it again, or choose another way to pay.${said}`);
  }
  function openForm(): void {
    const frame = opener.current?.contentWindow;
    if (frame) frame.onmessage = hear;
    opened.current?.close();
    opened.current = frame?.open(url, '_blank', WINDOW) ?? null;
    setProblem(opened.current ? undefined : BLOCKED);
    setWasOpened(true);
  }

  return (
    <section class="panel stack" aria-label="Your details">
      <p>
        The gateway wants to know who pays. Its form is at <bdi class="strong">{host}</bdi>, and
        what you enter goes straight there. Never give it your password or recovery phrase.
      </p>
      <iframe ref={opener} title="The form's opener" hidden />
      <ErrorMessage text={problem} />
      <button
        type="button"
        class={wasOpened ? '' : 'primary'}
        data-testid="open-form"
        onClick={openForm}
      >
        {wasOpened ? 'Open the form again' : 'Open the form'}
      </button>
      {wasOpened && (
        <button type="button" data-testid="form-done" onClick={onDone}>
          I have filled it in
        </button>
      )}
    </section>
  );
}
