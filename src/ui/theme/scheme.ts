import { inBackground } from '../../model/errors.ts';
import { onChange } from '../../platform/changes.ts';
import { readSettings } from '../../platform/storage/settings.ts';

async function applyScheme(): Promise<void> {
  const { theme } = await readSettings();
  document.documentElement.style.colorScheme = theme === 'light' || theme === 'dark' ? theme : '';
}

/** The colours follow `color-scheme`, which is the system's unless the person chose one. */
export function followThemeSetting(): void {
  inBackground(applyScheme());
  onChange(() => inBackground(applyScheme()));
}
