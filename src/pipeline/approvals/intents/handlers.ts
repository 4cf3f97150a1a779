import type { AddedIntents, Intent, OwnIntent } from '../approval.ts';
import { connect } from './connect.ts';
import type { Handler } from './handler.ts';
import { addNetwork, switchNetwork } from './network.ts';
import { sign, transact } from './signing.ts';
import { watchToken } from './token.ts';

type Handlers<Kinds extends Intent['kind']> = { [Kind in Kinds]: Handler<Kind> };

const OWN: Handlers<OwnIntent['kind']> = {
  connect,
  'switch-network': switchNetwork,
  'add-network': addNetwork,
  'watch-token': watchToken,
  sign,
  transact,
};

let handlers: Partial<Handlers<Intent['kind']>> = OWN;

/** The worker calls this before it hears any request. */
export function addHandlers(added: Handlers<keyof AddedIntents>): void {
  handlers = { ...added, ...OWN };
}

export function handlerOf({ kind }: Intent): Handler<Intent['kind']> {
  const handler = handlers[kind];
  if (!handler) throw new Error(`No handler was added for ${kind}.`);
  return handler as Handler<Intent['kind']>;
}
