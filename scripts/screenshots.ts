// Takes every screen in both themes, and copies those that the docs show into docs/images.
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { inBothThemes } from '../tests/support/browser/accessible.ts';
import { tour } from '../tests/support/screens/tour.ts';

const ALL = '.output/screens';

mkdirSync(ALL, { recursive: true });
await tour((name, page) =>
  inBothThemes(page, (theme) => page.screenshot({ path: `${ALL}/${name}-${theme}.png` })),
);

const pages = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter(
  (path) => path.endsWith('.md') && existsSync(path),
);
mkdirSync('docs/images', { recursive: true });
for (const page of pages) {
  for (const [, name] of readFileSync(page, 'utf8').matchAll(/images\/([\w-]+\.png)/g)) {
    copyFileSync(`${ALL}/${name}`, `docs/images/${name}`);
  }
}
console.log(`All screens are in ${ALL}.`);
