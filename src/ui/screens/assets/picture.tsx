import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { fetchPicture } from '../../../features/assets/picture.ts';
import type { Network } from '../../../model/network.ts';
import type { Token } from '../../../model/token.ts';
import { ErrorMessage } from '../../components/messages.tsx';
import { tokenName } from '../../components/token-row.tsx';
import { useAction } from '../../hooks.ts';
import { call } from '../../worker.ts';
import { t } from './words.ts';

/** Only pixels reach the page, and only after a press. */
export function Picture({ token, network }: { token: Token; network: Network }): VNode {
  const [bitmap, setBitmap] = useState<ImageBitmap>();
  const canvas = useRef<HTMLCanvasElement>(null);
  const action = useAction();
  useLayoutEffect(() => {
    if (bitmap) canvas.current?.getContext('2d')?.drawImage(bitmap, 0, 0);
    return () => bitmap?.close();
  }, [bitmap]);

  async function toggle(): Promise<void> {
    if (bitmap) return setBitmap(undefined);
    setBitmap(await fetchPicture(await call('tokenMetadataUrl', { token }), token, network));
  }
  const label = bitmap ? t('assets.hidePicture') : t('assets.showPicture');
  return (
    <>
      {bitmap && (
        <canvas
          class="picture"
          role="img"
          aria-label={t('assets.pictureOf', { token: tokenName(token) })}
          data-testid="picture"
          ref={canvas}
          width={bitmap.width}
          height={bitmap.height}
        />
      )}
      <div class="under-token">
        <button
          type="button"
          class="small"
          data-testid="show-picture"
          onClick={() => action.run(toggle)}
        >
          {action.isBusy ? t('assets.loading') : label}
        </button>
      </div>
      {action.error && (
        <div class="under-token">
          <ErrorMessage text={action.error} />
        </div>
      )}
    </>
  );
}
