export const MIN_PASSWORD_LENGTH = 8;

const ALPHABETS: [RegExp, number][] = [
  [/[a-z]/, 26],
  [/[A-Z]/, 26],
  [/\d/, 10],
  [/[^a-zA-Z\d]/, 33],
];
const GUESSED_FIRST =
  /p[a@]ssw[o0]rd|qwerty|asdfgh|letmein|iloveyou|welcome|admin|valise|wallet|bitcoin|ethereum/gi;

/** A rough count of bits. Repeats, runs such as 1234, and the commonest words add almost none. */
function estimateBits(password: string): number {
  const alphabet = ALPHABETS.reduce(
    (size, [pattern, count]) => size + (pattern.test(password) ? count : 0),
    0,
  );
  const codes = Array.from(
    password.replace(GUESSED_FIRST, '#').replace(/(.{1,16}?)\1+/gu, '$1'),
    (character) => character.codePointAt(0),
  );
  const surprising = codes.filter((code = 0, at) => Math.abs(code - (codes[at - 1] ?? 0)) > 1);
  return surprising.length * Math.log2(alphabet || 1);
}

/** From 0 (too short) to 3. */
export function passwordStrength(password: string): number {
  if ([...password].length < MIN_PASSWORD_LENGTH) return 0;
  const bits = estimateBits(password);
  return 1 + Number(bits >= 55) + Number(bits >= 80);
}
