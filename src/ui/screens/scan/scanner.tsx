import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { FileField } from '../../components/fields.tsx';
import { Icon } from '../../components/icon.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { useForm } from '../../form-state.ts';
import { readCamera, readImage } from './read-code.ts';
import { t } from './words.ts';
import '../accounts/accounts.css';
import './scan.css';

interface CameraProps {
  /** Gets what the camera found, or its failure. Not called once the camera has been put away. */
  onEnd(found: Promise<string | undefined>): void;
}

/** The camera is on for as long as this is drawn. */
function Camera({ onEnd }: CameraProps): VNode {
  const video = useRef<HTMLVideoElement>(null);
  useLayoutEffect(() => {
    if (!video.current) return undefined;
    const drawn = new AbortController();
    const found = readCamera(video.current, drawn.signal);
    const end = (): unknown => drawn.signal.aborted || onEnd(found);
    found.then(end, end);
    return () => drawn.abort();
  }, []);
  return <video ref={video} aria-label={t('scan.whatCameraSees')} autoplay muted playsInline />;
}

/** The camera, a pasted image or a file. What `onText` throws is shown, and the person tries again. */
export function Scanner({ onText }: { onText(text: string): unknown }): VNode {
  const form = useForm();
  const [isCameraOn, setCameraOn] = useState(false);
  // A new field each time, so that the same file can be chosen again.
  const [tries, setTries] = useState(0);
  function take(read: () => Promise<string | undefined>): void {
    setCameraOn(false);
    form.run(async () => {
      const text = await read().finally(() => setTries((before) => before + 1));
      if (text) await onText(text);
    });
  }
  useLayoutEffect(() => {
    function paste({ clipboardData }: ClipboardEvent): void {
      const [file] = clipboardData?.files ?? [];
      const text = clipboardData?.getData('text/plain');
      take(async () => (file ? readImage(file) : text));
    }
    addEventListener('paste', paste);
    return () => removeEventListener('paste', paste);
  });
  function toggleCamera(): void {
    form.clear();
    setCameraOn(!isCameraOn);
  }

  return (
    <div class="stack scanner" data-testid="scanner">
      <div class="viewfinder">
        {isCameraOn ? <Camera onEnd={(found) => take(() => found)} /> : <Icon name="scan" />}
        <output class="hint">
          {form.isBusy && t('scan.readingCode')}
          {!form.isBusy && (isCameraOn ? t('scan.holdUp') : t('scan.cameraIsOff'))}
        </output>
      </div>
      <ErrorMessage text={form.errorAt()} />
      <button type="button" data-testid="camera" onClick={toggleCamera}>
        {isCameraOn ? t('scan.stopCamera') : t('scan.useCamera')}
      </button>
      <FileField
        key={tries}
        form={form}
        id="file"
        label={t('scan.orChooseImage')}
        hint={t('scan.pasteHint')}
        onChange={(file) => file && take(() => readImage(file))}
      />
    </div>
  );
}
