// Reaches a network through whichever of its URLs works, in any protocol.

import { type Network, referenceOf } from '../../model/network.ts';
import { isLoopback } from '../../model/url.ts';
import { type ErrorKey, say, type Words } from '../../model/words/say.ts';
import { timeNodeCall } from '../metrics.ts';
import { NodeError } from './json-rpc.ts';
import { giveUp, isUnasked, NoAnswer, type Why } from './unasked.ts';

export const DEADLINE_MS = 15_000;
/** What the other URLs get once one has declined, as the caller has another way to go on. */
const SECOND_OPINION_MS = 5000;
const FIRST_BACK_OFF_MS = 250;
/** How long a URL that failed stays at the back of the line. */
const DEMOTION_MS = 60_000;
/** Where URLs fail in different ways, the caller is told the one that it can do most about. */
const BY_USE: Why[] = ['too-large', 'throttled', 'lagging', 'unserved', 'down'];

/** Throws `NoAnswer` to have the next URL tried. Any other error is final. */
type Attempt<T> = (url: string, timeoutMs: number) => Promise<T>;

/** Both throw `Unasked` where no URL answers. */
export interface Failover {
  /** Nothing is sent to a URL before it has named the right network. */
  viaAnyUrl<T>(network: Network, send: Attempt<T>): Promise<T>;
  /** The CAIP-2 id that one URL reports. */
  identify(url: string): Promise<string>;
}

/** Its times are by `performance.now`, which no change of the computer's clock moves. */
interface Health {
  networkId?: Promise<string>;
  demotedUntil: number;
  /** The node asked us to slow down: it gets no request before this time. */
  quietUntil: number;
  backOffMs: number;
}

export const sleep = (ms: number): Promise<void> => new Promise((wake) => setTimeout(wake, ms));

const now = (): number => performance.now();
const isDeclined = ({ why }: NoAnswer): boolean => why === 'unserved' || why === 'too-large';

/** Demoted, and not for throttling, which alone raises the back-off. */
const isKnownDown = ({ demotedUntil, backOffMs }: Health): boolean =>
  demotedUntil > now() && backOffMs === FIRST_BACK_OFF_MS;

/** A URL that lacks one method or one block is as good as before for the rest. */
function recordFailure(health: Health, { why, particulars }: NoAnswer): void {
  if (why === 'down' || why === 'throttled') health.demotedUntil = now() + DEMOTION_MS;
  if (why !== 'throttled') return;
  const askedUntil = now() + Math.min(particulars.retryAfterMs ?? 0, DEMOTION_MS);
  // Requests that were under way together are throttled together, and count as one.
  if (health.quietUntil <= now()) {
    health.quietUntil = now() + health.backOffMs;
    health.backOffMs = Math.min(health.backOffMs * 2, DEADLINE_MS / 2);
  }
  health.quietUntil = Math.max(health.quietUntil, askedUntil);
}

/** What is learnt about each URL lasts as long as the worker, and is learnt again after it. */
/** A URL may hold an access key, and sites read these errors. A development chain's port is no secret. */
function nodeOf({ name, isLocal, rpcUrls: [url] }: Network): Words<ErrorKey> {
  const local = isLocal && url ? new URL(url) : undefined;
  return local && isLoopback(local.hostname)
    ? say('node.atHost', { host: local.host })
    : say('node.ofNetwork', { network: name });
}

export function createFailover(askNetworkId: Attempt<string>): Failover {
  const healthByUrl = new Map<string, Health>();

  function healthOf(url: string): Health {
    const health = healthByUrl.get(url) ?? {
      demotedUntil: 0,
      quietUntil: 0,
      backOffMs: FIRST_BACK_OFF_MS,
    };
    healthByUrl.set(url, health);
    return health;
  }

  async function askIdentity(url: string, timeoutMs: number): Promise<string> {
    try {
      return await askNetworkId(url, timeoutMs);
    } catch (error) {
      const isPassing =
        error instanceof NoAnswer &&
        (error.why === 'throttled' || (error.why === 'down' && !error.particulars.reply));
      throw isPassing ? error : new NoAnswer('down', 'node.nameless');
    }
  }

  async function verify(url: string, network: Network, timeoutMs: number): Promise<void> {
    const health = healthOf(url);
    health.networkId ??= askIdentity(url, timeoutMs);
    try {
      const reported = await health.networkId;
      if (reported === network.id) return;
      const args = { detail: referenceOf(reported), wanted: referenceOf(network.id) };
      throw new NoAnswer('down', 'node.otherChain', { args });
    } catch (error) {
      health.networkId = undefined;
      throw error;
    }
  }

  function rank(urls: string[]): string[] {
    const at = now();
    const isDemoted = (url: string): number => Number(healthOf(url).demotedUntil > at);
    const quietFor = (url: string): number => Math.max(0, healthOf(url).quietUntil - at);
    return urls.toSorted((a, b) => quietFor(a) - quietFor(b) || isDemoted(a) - isDemoted(b));
  }

  async function tryEach<T>(network: Network, send: Attempt<T>): Promise<T> {
    let deadline = now() + DEADLINE_MS;
    let candidates = network.rpcUrls;
    const failures = new Map<string, NoAnswer>();

    while (candidates.length > 0) {
      const [url = '', ...others] = rank(candidates);
      const health = healthOf(url);
      if (Math.max(health.quietUntil, now()) >= deadline) {
        if (health.quietUntil > now() && !failures.has(url))
          failures.set(url, new NoAnswer('throttled', 'node.throttled'));
        break;
      }
      if (health.quietUntil > now()) await sleep(Math.ceil(health.quietUntil - now()) + 1);
      // Each URL gets a share of the time, so that one that hangs leaves some for the others.
      const until = now() + (deadline - now()) / candidates.length;
      const timeLeft = (): number => Math.max(1, Math.ceil(until - now()));
      try {
        await verify(url, network, timeLeft());
        const result = await send(url, timeLeft());
        Object.assign(health, { demotedUntil: 0, backOffMs: FIRST_BACK_OFF_MS });
        return result;
      } catch (error) {
        if (error instanceof NodeError) error.followsSilence = failures.size > 0;
        if (!(error instanceof NoAnswer)) throw error;
        failures.set(url, error);
        recordFailure(health, error);
        if (error.why !== 'throttled') candidates = others;
        if (isDeclined(error)) {
          deadline = Math.min(deadline, now() + SECOND_OPINION_MS);
          candidates = candidates.filter((other) => !isKnownDown(healthOf(other)));
        }
      }
    }
    const byUse = (a: NoAnswer, b: NoAnswer): number =>
      BY_USE.indexOf(a.why) - BY_USE.indexOf(b.why);
    throw [...failures.values()].sort(byUse)[0] ?? new NoAnswer('down', 'node.unreachable');
  }

  const blaming =
    (node: Parameters<typeof giveUp>[1]) =>
    (error: unknown): never => {
      throw error instanceof NoAnswer ? giveUp(error, node) : error;
    };

  return {
    viaAnyUrl(network, send) {
      const blame = blaming(nodeOf(network));
      return network.isProbe
        ? send(network.rpcUrls[0] ?? '', DEADLINE_MS).catch(blame)
        : timeNodeCall(network.id, tryEach(network, send).catch(blame), (error) =>
            isUnasked(error, 'throttled', 'down', 'lagging'),
          );
    },
    identify: (url) => askIdentity(url, DEADLINE_MS).catch(blaming(say('node.atUrl'))),
  };
}
