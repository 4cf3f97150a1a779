// RFC 3492, section 6.2. Browsers give extensions a host name only in its ASCII form.
const BASE = 36;
const DIGITS = 'abcdefghijklmnopqrstuvwxyz0123456789';

function adapt(delta: number, count: number, isFirst: boolean): number {
  let rest = Math.floor(delta / (isFirst ? 700 : 2));
  rest += Math.floor(rest / count);
  let bias = 0;
  for (; rest > 455; bias += BASE) rest = Math.floor(rest / 35);
  return bias + Math.floor((BASE * rest) / (rest + 38));
}

/** One label of a host name. One that is no Punycode comes back as it is. */
export function fromPunycode(label: string): string {
  const [, plain = '', coded] = /^xn--(?:(.*)-)?([a-z\d]{1,59})$/.exec(label) ?? [];
  if (!coded) return label;
  const letters = [...plain];
  let [code, place, bias] = [128, 0, 72];
  for (let at = 0; at < coded.length; place++) {
    const start = place;
    for (let weight = 1, step = BASE; ; step += BASE) {
      if (at === coded.length) return label;
      const digit = DIGITS.indexOf(coded.charAt(at++));
      const threshold = Math.min(Math.max(step - bias, 1), 26);
      place += digit * weight;
      if (digit < threshold) break;
      weight *= BASE - threshold;
    }
    const count = letters.length + 1;
    bias = adapt(place - start, count, start === 0);
    code += Math.floor(place / count);
    place %= count;
    if (code > 0x10ffff) return label;
    letters.splice(place, 0, String.fromCodePoint(code));
  }
  return letters.join('');
}
