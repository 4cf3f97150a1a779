import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { hintSite } from '../src/page/bridge/hint.ts';

export default defineUnlistedScript({ globalName: false, main: () => hintSite('connected') });
