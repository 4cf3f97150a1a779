import { render, type VNode } from 'preact';
import base from './theme/base.css?inline';
import controls from './theme/controls.css?inline';
import { followThemeSetting } from './theme/scheme.ts';
import screens from './theme/screens.css?inline';
import { tell } from './worker.ts';

const TOUCH_EVERY_MS = 10_000;

/** Only the person's own input puts auto-lock off: a site can open a window, but not press in it. */
function postponeAutoLockOnUse(): void {
  let lastTouch = 0;
  const touch = (): void => {
    if (Date.now() - lastTouch < TOUCH_EVERY_MS) return;
    lastTouch = Date.now();
    tell('touch');
  };
  addEventListener('pointerdown', touch);
  addEventListener('keydown', touch);
}

export function mount(app: VNode): void {
  // First, so that storage is being read while the styles are parsed.
  render(app, document.body);
  followThemeSetting();
  // In the script, as a file of its own would be one more fetch before the first paint.
  const theme = new CSSStyleSheet();
  theme.replaceSync(base + controls + screens);
  document.adoptedStyleSheets = [theme];
  postponeAutoLockOnUse();
}
