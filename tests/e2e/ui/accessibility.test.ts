import { expect, test } from 'vitest';
import { expectAccessible } from '../../support/browser/accessible.ts';
import { tour } from '../../support/screens/tour.ts';

test('axe-core finds no violation on any screen, in either theme', {
  timeout: 300_000,
}, async () => {
  let looks = 0;
  await tour(async (name, page) => {
    await expectAccessible(page, name, page.viewport());
    looks++;
  });
  expect(looks).toBeGreaterThan(20);
});
