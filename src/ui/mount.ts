import './theme/base.css';
import './theme/controls.css';
import './theme/screens.css';
import { render, type VNode } from 'preact';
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
  render(app, document.body);
  postponeAutoLockOnUse();
}
