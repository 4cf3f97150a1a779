import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { leaveEthereum } from '../src/page/provider/leave.ts';

export default defineUnlistedScript({ globalName: false, main: leaveEthereum });
