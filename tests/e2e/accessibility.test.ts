import { source } from 'axe-core';
import { expect, test } from 'vitest';
import { inBothThemes, tour } from '../support/tour.ts';

test('axe-core finds no violation on any screen, in either theme', {
  timeout: 300_000,
}, async () => {
  const violations = [];
  let looks = 0;
  await tour(async (name, page) => {
    await page.evaluate(source);
    await inBothThemes(page, async (theme) => {
      const found = await page.evaluate(() =>
        axe.run({ rules: { 'target-size': { enabled: true } } }),
      );
      looks += Number(found.passes.length > 0);
      for (const { id, nodes } of found.violations)
        violations.push(`${name}, ${theme}: ${id} at ${nodes[0].html}`);
    });
  });
  expect(violations).toEqual([]);
  expect(looks).toBeGreaterThan(20);
});
