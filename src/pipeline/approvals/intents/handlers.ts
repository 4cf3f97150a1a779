import { scan } from '../../../features/links/approval.ts';
import { payments } from '../../../features/payment-files/approval.ts';
import { propose } from '../../../features/walletconnect/approval.ts';
import type { Intent } from '../approval.ts';
import { connect } from './connect.ts';
import type { Handler } from './handler.ts';
import { addNetwork, switchNetwork } from './network.ts';
import { sign, transact } from './signing.ts';
import { watchToken } from './token.ts';

const HANDLERS: { [Kind in Intent['kind']]: Handler<Kind> } = {
  connect,
  propose,
  'switch-network': switchNetwork,
  'add-network': addNetwork,
  'watch-token': watchToken,
  scan,
  payments,
  sign,
  transact,
};

export function handlerOf(intent: Intent): Handler<Intent['kind']> {
  return HANDLERS[intent.kind] as Handler<Intent['kind']>;
}
