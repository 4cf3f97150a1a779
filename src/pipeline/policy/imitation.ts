// Whether one host name is made to be taken for another.
import { skeleton } from '../../model/look-alike.ts';
import { fromPunycode } from './punycode.ts';

/** Endings of two labels under which anybody can have a name. The commonest only. */
const SHARED_ENDING =
  /\.((?:co|com|org|net|ac|gov|edu)\.[a-z]{2}|(?:github|gitlab|webflow)\.io|(?:vercel|netlify|web)\.app|(?:pages|workers)\.dev|eth\.(?:limo|link)|(?:firebaseapp|herokuapp)\.com)$/;
/** Shorter names are one letter, or one ending, apart by chance. */
const DISTINCT_LENGTH = 6;

/** `uniswap` and `org`, for app.uniswap.org. An IP address and a bare name have none. */
function siteOf(host: string): { name: string; ending: string } | undefined {
  const ending = (SHARED_ENDING.exec(host) ?? /\.([a-z][^.]*)$/.exec(host))?.[1];
  const name =
    ending &&
    host
      .slice(0, -ending.length - 1)
      .split('.')
      .at(-1);
  return name ? { name, ending } : undefined;
}

/** One letter added, dropped or changed, or two swapped. */
function isOneSlipApart(a: string, b: string): boolean {
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const [x, y] = [a.slice(same), b.slice(same)];
  const isSwap = x[0] === y[1] && x[1] === y[0] && x.slice(2) === y.slice(2);
  return isSwap || x.slice(1) === y.slice(1) || x.slice(1) === y || x === y.slice(1);
}

const looks = (host: string): string => host.split('.').map(fromPunycode).map(skeleton).join('');

export function imitates(hostname: string, real: string): boolean {
  const host = hostname.replace(/\.$/, '');
  const [site, model] = [siteOf(host), siteOf(real.replace(/\.$/, ''))];
  if (!site || !model || (site.name === model.name && site.ending === model.ending)) return false;
  const [name, modelName] = [looks(site.name), looks(model.name)];
  if (name === modelName && site.ending === model.ending) return true;
  // The whole name as a part of another: uniswap.org.example.com, app-uniswap.org.
  const inParts = (text: string): string => `.${text.replaceAll('-', '.')}.`;
  if (inParts(host).includes(inParts(`${model.name}.${model.ending}`))) return true;
  if (looks(host) === looks(real)) return true;
  // Numbered sites are each other's siblings.
  const unnumbered = (text: string): string => text.replace(/\d+$/, '#');
  if (site.name !== model.name && unnumbered(site.name) === unnumbered(model.name)) return false;
  return modelName.length >= DISTINCT_LENGTH && isOneSlipApart(name, modelName);
}
