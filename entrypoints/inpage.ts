import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { injectProviders } from '../src/page/provider/inject.ts';

export default defineUnlistedScript({ globalName: false, main: injectProviders });
