import { expect, test } from 'vitest';
import { passwordStrength } from '../../../../src/ui/password/strength.ts';

test.each([
  ['1234567', 0],
  ['12345678', 1],
  ['Password123', 1],
  ['abababababababababababababababab', 1],
  ['tulip harbor', 2],
  ['tulip harbor wick omelet', 3],
])('the password %j has strength %i', (password, strength) =>
  expect(passwordStrength(password)).toBe(strength),
);
