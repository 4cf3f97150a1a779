import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { startBridge } from '../src/bridge/bridge.ts';

export default defineUnlistedScript({ globalName: false, main: startBridge });
