// An NFT's picture. Its contract chooses every URL and byte here.
import { Code, CodedError } from '../../model/errors.ts';
import { readJson, readObject } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import type { Token } from '../../model/token.ts';
import { isLoopback, readUrl } from '../../model/url.ts';
import type { ErrorText } from '../../model/words/say.ts';
import { readAtMost } from '../../platform/read-at-most.ts';
import { say } from '../words.ts';

const MAX_MEGABYTES = 5;
const MAX_BYTES = MAX_MEGABYTES * 2 ** 20;
const TIMEOUT_MS = 20_000;
const LONGEST_SIDE = 640;

const problem = (message: ErrorText): CodedError => new CodedError(Code.unavailable, message);
const tooLarge = (): CodedError => problem(say('assets.pictureTooLarge', { most: MAX_MEGABYTES }));

/** A contract on a public chain has no business with servers on this computer. */
export function readPictureUrl(text: string, { rpcUrls }: Pick<Network, 'rpcUrls'>): string {
  if (/^(ipfs|ar):/i.test(text)) throw problem(say('assets.pictureOnIpfs'));
  const url = readUrl(text, say('assets.pictureField'));
  const isLocal = (href: string): boolean => isLoopback(new URL(href).hostname);
  if (isLocal(url) && !rpcUrls.every(isLocal)) throw problem(say('assets.pictureOnLoopback'));
  return url;
}

/** By hand, as the pages' security policy lets them fetch no `data:` URL. */
export function decodeDataUrl(url: string): Blob {
  if (url.length > MAX_BYTES) throw tooLarge();
  const comma = url.indexOf(',');
  const body = url.slice(comma + 1);
  if (/;base64$/i.test(url.slice(0, comma)))
    return new Blob([Uint8Array.from(atob(body), (byte) => byte.charCodeAt(0))]);
  return new Blob([body.replace(/(%[0-9a-f]{2})+/gi, decodeURIComponent)]);
}

async function download(url: string): Promise<Blob> {
  const response = await fetch(url, {
    credentials: 'omit',
    referrerPolicy: 'no-referrer',
    // A redirect would lead to a URL that has not been checked.
    redirect: 'error',
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  if (!response.ok || !response.body)
    throw problem(say('assets.pictureStatus', { status: response.status }));
  const body = await readAtMost(response, MAX_BYTES);
  if (!body) throw tooLarge();
  return body;
}

async function load(url: string, network: Network): Promise<Blob> {
  try {
    return /^data:/i.test(url) ? decodeDataUrl(url) : await download(readPictureUrl(url, network));
  } catch (error) {
    throw error instanceof CodedError ? error : problem(say('assets.pictureFailed'));
  }
}

export async function fetchPicture(
  metadataUrl: string | undefined,
  { tokenId }: Token,
  network: Network,
): Promise<ImageBitmap> {
  const text = metadataUrl ? await (await load(metadataUrl, network)).text() : '{}';
  const { image } = readObject(readJson(text, 'description'), 'description');
  if (typeof image !== 'string' || !image) throw problem(say('assets.namesNoPicture'));
  const url = image.trim().replaceAll('{id}', (tokenId ?? 0n).toString(16).padStart(64, '0'));
  // The blob has no type, so the browser decodes it as a bitmap or not at all: SVG is markup.
  const whole = await createImageBitmap(await load(url, network)).catch(() => {
    throw problem(say('assets.pictureFormat'));
  });
  const scale = LONGEST_SIDE / Math.max(whole.width, whole.height);
  return createImageBitmap(whole, {
    resizeWidth: Math.ceil(whole.width * scale),
    resizeHeight: Math.ceil(whole.height * scale),
    resizeQuality: 'high',
  }).finally(() => whole.close());
}
