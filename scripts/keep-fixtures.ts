// Keeps what this version stores, for every later one to open. Run it once, when a version is released.
import { mkdirSync, writeFileSync } from 'node:fs';
import manifest from '../package.json' with { type: 'json' };
import { launch } from '../tests/support/browser/launch.ts';
import { readStored } from '../tests/support/browser/stored.ts';
import { useEveryFeature } from '../tests/support/screens/every-feature.ts';

const folder = `tests/vectors/release-${manifest.version}`;
// Throws if it is there: a released version's files are never written again.
mkdirSync(folder);

const session = await launch();
try {
  const { home, backup } = await useEveryFeature(session);
  writeFileSync(`${folder}/profile.json`, await readStored(home));
  writeFileSync(`${folder}/backup.json`, backup);
} finally {
  await session.close();
}
console.log(`Commit ${folder}.`);
process.exit();
