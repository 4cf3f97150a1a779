import { defineBackground } from 'wxt/utils/define-background';
import { registerListeners } from '../src/worker/listeners.ts';

export default defineBackground(registerListeners);
