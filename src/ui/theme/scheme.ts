import { inBackground } from '../../lib/errors.ts';
import { readSettings } from '../../storage/settings.ts';
import { onChange } from '../../transport/changes.ts';

async function applyScheme(): Promise<void> {
  const { theme } = await readSettings();
  document.documentElement.style.colorScheme = theme === 'light' || theme === 'dark' ? theme : '';
}

/** The colours follow `color-scheme`, which is the system's unless the person chose one. */
export function followThemeSetting(): void {
  inBackground(applyScheme());
  onChange(() => inBackground(applyScheme()));
}
