import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { startBridge } from '../src/page/bridge/bridge.ts';

export default defineUnlistedScript({ globalName: false, main: startBridge });
