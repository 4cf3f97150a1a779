// What each of the protocol's requests does. Any of them may run again after the worker has stopped.

import { CodedError } from '../../model/errors.ts';
import { readLabel, readObject } from '../../model/fields.ts';
import { namespaceOf } from '../../model/network.ts';
import { PeerCode } from '../../model/peer-code.ts';
import type { Waiter } from '../../pipeline/approvals/approval.ts';
import { askOnce } from '../../pipeline/approvals/submit.ts';
import { assertNotExpired, routePeer } from '../../pipeline/router/peer.ts';
import { timeRequest } from '../../platform/metrics.ts';
import { changeSession, liveSession } from '../../state/sites/sessions.ts';
import { say } from '../words.ts';
import { changePairing } from './channels.ts';
import { findNamespace } from './namespaces.ts';
import { offerFor, readProposal } from './proposal.ts';
import { SESSION_LIFE_MS } from './protocol.ts';
import { sessionFrom, sessionView } from './sessions.ts';

export interface PeerRequest {
  topic: string;
  params: unknown;
  waiter: Required<Pick<Waiter, 'id' | 'expiresAt'>>;
}

type Answer = (request: PeerRequest) => Promise<unknown>;

async function propose({ topic, params, waiter }: PeerRequest): Promise<unknown> {
  const proposal = readProposal(params);
  // The pairing outlasts its proposal, whose expiry it must still be able to report.
  const expiresAt = Math.max(waiter.expiresAt, Date.now()) + 60_000;
  await changePairing(topic, { state: 'proposed', expiresAt });
  if (!(await sessionFrom(topic))) {
    await askOnce({
      asker: { kind: 'peer', topic, ...proposal.peer },
      waiter,
      gone: AbortSignal.timeout(Math.max(0, waiter.expiresAt - Date.now())),
      async parse() {
        assertNotExpired(waiter.expiresAt);
        return { kind: 'propose', peerKey: proposal.peerKey, offer: await offerFor(proposal) };
      },
    });
  }
  const session = await sessionFrom(topic);
  if (!session) throw new CodedError(PeerCode.expired, say('peer.proposalExpired'));
  return { relay: { protocol: 'irn' }, responderPublicKey: session.publicKey };
}

async function request({ topic, params, waiter }: PeerRequest): Promise<unknown> {
  const fields = readObject(params, 'params');
  const call = readObject(fields.request, 'request');
  const chainId = readLabel(fields.chainId, 'chainId', 100);
  const name = readLabel(call.method, 'method', 100);
  const session = await liveSession(topic);
  const scope = Object.values(session.scopes).find(({ chains }) => chains.includes(chainId));
  const view = scope && (await sessionView(session, chainId));
  if (!scope || !view)
    throw new CodedError(
      PeerCode.unsupportedChain,
      say('peer.chainNotGranted', { chain: chainId }),
    );
  const namespace = findNamespace(namespaceOf(chainId));
  const method = namespace?.methods.get(namespace.methodMeant?.(name, call.params) ?? name);
  if (!method || !scope.methods.includes(name))
    throw new CodedError(
      PeerCode.unsupportedMethod,
      say('peer.methodNotGranted', { method: name }),
    );
  const asker = { kind: 'peer', topic, ...session.peer } as const;
  return timeRequest(name, routePeer({ asker, name, method, params: call.params, view, waiter }));
}

async function extend({ topic }: PeerRequest): Promise<boolean> {
  const expiresAt = Date.now() + SESSION_LIFE_MS;
  await changeSession(topic, ({ announced }) => ({
    expiresAt,
    announced: announced && { ...announced, expiresAt },
  }));
  return true;
}

const agree: Answer = async () => true;

const refuseUpdate: Answer = async () => {
  throw new CodedError(PeerCode.unauthorizedUpdate, say('peer.cannotUpdate'));
};

export const ON_PAIRING = new Map<string, Answer>([
  ['wc_sessionPropose', propose],
  ['wc_pairingPing', agree],
  ['wc_pairingDelete', agree],
]);

export const ON_SESSION = new Map<string, Answer>([
  ['wc_sessionRequest', request],
  ['wc_sessionExtend', extend],
  ['wc_sessionUpdate', refuseUpdate],
  ['wc_sessionEvent', agree],
  ['wc_sessionPing', agree],
  ['wc_sessionDelete', agree],
]);
