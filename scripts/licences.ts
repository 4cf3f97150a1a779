// The notice that the bundled packages ask for. It is made from what the bundler really took, so it
// is also the list of all outside code that ships.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const PACKAGE_FOLDER = /^\0?(.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+)[\\/]/;
const folders = new Set<string>();

export function notePackages(): Plugin {
  return {
    name: 'note-packages',
    renderChunk(_code, { modules }) {
      for (const [id, { renderedLength }] of Object.entries(modules)) {
        const folder = PACKAGE_FOLDER.exec(id)?.[1];
        if (folder && renderedLength > 0) folders.add(folder);
      }
    },
  };
}

function noticeOf(folder: string): string {
  const read = (file: string): string => readFileSync(join(folder, file), 'utf8').trim();
  const { name, version, license } = JSON.parse(read('package.json'));
  const file = readdirSync(folder)
    .sort()
    .find((entry) => /^licen[cs]e/i.test(entry));
  return `## ${name} ${version} (${license})\n\n${file ? `${read(file)}\n` : ''}`;
}

export function licences(): string {
  const own = `# Valise\n\n${readFileSync('LICENSE', 'utf8')}`;
  return [own, ...[...folders].map(noticeOf).sort()].join('\n');
}
