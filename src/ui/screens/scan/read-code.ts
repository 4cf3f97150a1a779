// From an image file or the camera to a code's text. No picture is kept or sent anywhere.
import { refusal } from '../../../model/refusal.ts';
import type { Picture } from './decode.worker.ts';
import { t } from './words.ts';

const MAX_FILE_BYTES = 40_000_000;
const LONGEST_SIDE = 3000;
/** The decoder needs a few pixels for each module. */
const SHORTEST_SIDE = 600;
const FILE_EFFORT_MS = 3000;
const FRAME_EFFORT_MS = 30;
const FRAME_GAP_MS = 100;

function cameraProblem(name: string): string {
  if (name === 'NotAllowedError') return t('scan.cameraBlocked');
  return name === 'NotFoundError' ? t('scan.noCamera') : t('scan.cameraFailed');
}

/** On white, as a code may have a transparent ground. */
function pixelsOf(source: CanvasImageSource, width: number, height: number): ImageData {
  const side = Math.max(width, height);
  const scale = Math.min(LONGEST_SIDE / side, Math.ceil(SHORTEST_SIDE / side));
  const size = [Math.ceil(width * scale), Math.ceil(height * scale)] as const;
  const context = new OffscreenCanvas(...size).getContext('2d', { willReadFrequently: true });
  if (!context) throw refusal(t('scan.cannotDraw'));
  context.fillStyle = '#fff';
  context.fillRect(0, 0, ...size);
  context.imageSmoothingEnabled = scale < 1;
  context.drawImage(source, 0, 0, ...size);
  return context.getImageData(0, 0, ...size);
}

/** `decode` gives an empty text for a picture with no code. */
function withDecoder<T>(
  use: (decode: (picture: Picture) => Promise<string>) => Promise<T>,
): Promise<T> {
  const worker = new Worker(new URL('./decode.worker.ts', import.meta.url), { type: 'module' });
  const decode = (picture: Picture): Promise<string> =>
    new Promise((resolve) => {
      worker.onmessage = ({ data }: MessageEvent<string>) => resolve(data);
      worker.postMessage(picture, [picture.image.data.buffer]);
    });
  return new Promise<T>((resolve, reject) => {
    worker.onerror = () => reject(refusal(t('scan.stopped')));
    use(decode).then(resolve, reject);
  }).finally(() => worker.terminate());
}

/** Through an `img`, which takes SVG too, and runs nothing in it. */
function loadImage(file: Blob): Promise<HTMLImageElement> {
  return new Promise((resolve, reject) => {
    const [reader, image] = [new FileReader(), new Image()];
    const fail = (): void => reject(refusal(t('scan.notImage')));
    reader.onerror = fail;
    image.onerror = fail;
    reader.onload = () => image.setAttribute('src', `${reader.result}`);
    image.onload = () => resolve(image);
    reader.readAsDataURL(file);
  });
}

export async function readImage(file: Blob): Promise<string> {
  if (file.size > MAX_FILE_BYTES) throw refusal(t('scan.imageTooLarge'));
  const loaded = await loadImage(file);
  // An SVG may have no size of its own.
  const image = pixelsOf(loaded, loaded.width || SHORTEST_SIDE, loaded.height || SHORTEST_SIDE);
  const text = await withDecoder((decode) => decode({ image, timeLimit: FILE_EFFORT_MS }));
  if (!text) throw refusal(t('scan.noCodeFound'));
  return text;
}

/** Looks until it finds a code, or gives nothing once stopped. The camera goes off either way. */
export async function readCamera(
  video: HTMLVideoElement,
  stop: AbortSignal,
): Promise<string | undefined> {
  const stream = await navigator.mediaDevices
    .getUserMedia({ video: { facingMode: 'environment', width: { ideal: 1280 } } })
    .catch(({ name }: DOMException) => {
      throw refusal(cameraProblem(name));
    });
  try {
    if (stop.aborted) return undefined;
    video.srcObject = stream;
    return await withDecoder(async (decode) => {
      while (!stop.aborted) {
        if (!stream.active) throw refusal(t('scan.cameraFailed'));
        if (video.videoWidth > 0) {
          const image = pixelsOf(video, video.videoWidth, video.videoHeight);
          const text = await decode({ image, timeLimit: FRAME_EFFORT_MS });
          if (text && !stop.aborted) return text;
        }
        await new Promise((wake) => setTimeout(wake, FRAME_GAP_MS));
      }
      return undefined;
    });
  } finally {
    for (const track of stream.getTracks()) track.stop();
  }
}
