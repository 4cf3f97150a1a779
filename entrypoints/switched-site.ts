import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { hintSite } from '../src/bridge/hint.ts';

export default defineUnlistedScript({ globalName: false, main: () => hintSite('switched') });
