// Reaches a network through whichever of its URLs works, in any protocol.
import { Code, CodedError } from '../../model/errors.ts';
import { type Network, referenceOf } from '../../model/network.ts';
import { timeNodeCall } from '../metrics.ts';
import { NoAnswer, NodeError } from './json-rpc.ts';

export const DEADLINE_MS = 15_000;
const FIRST_BACK_OFF_MS = 250;
/** How long a URL that failed stays at the back of the line. */
const DEMOTION_MS = 60_000;

/** Throws `NoAnswer` to have the next URL tried. Any other error is final. */
type Attempt<T> = (url: string, timeoutMs: number) => Promise<T>;

export interface Failover {
  /** Nothing is sent to a URL before it has named the right network. */
  viaAnyUrl<T>(network: Network, send: Attempt<T>): Promise<T>;
  /** The CAIP-2 id that one URL reports. */
  identify(url: string): Promise<string>;
}

interface Health {
  networkId?: Promise<string>;
  demotedUntil: number;
  /** The node asked us to slow down: it gets no request before this time. */
  quietUntil: number;
  backOffMs: number;
}

export const sleep = (ms: number): Promise<void> => new Promise((wake) => setTimeout(wake, ms));

function unreachable(subject: string, reason: string): CodedError {
  return new CodedError(
    Code.nodeUnreachable,
    `${subject} ${reason}. Check the connection and try again.`,
  );
}

function recordFailure(health: Health, { retryAfterMs }: NoAnswer): void {
  health.demotedUntil = Date.now() + DEMOTION_MS;
  if (retryAfterMs === undefined) return;
  health.quietUntil = Date.now() + Math.min(Math.max(retryAfterMs, health.backOffMs), DEMOTION_MS);
  health.backOffMs = Math.min(health.backOffMs * 2, DEADLINE_MS / 2);
}

/** What is learnt about each URL lasts as long as the worker, and is learnt again after it. */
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
      throw error instanceof NoAnswer ? error : new NoAnswer('did not say which chain it serves');
    }
  }

  async function verify(url: string, network: Network, timeoutMs: number): Promise<void> {
    const health = healthOf(url);
    health.networkId ??= askIdentity(url, timeoutMs);
    try {
      const reported = await health.networkId;
      if (reported === network.id) return;
      throw new NoAnswer(`serves chain ${referenceOf(reported)}, not ${referenceOf(network.id)}`);
    } catch (error) {
      health.networkId = undefined;
      throw error;
    }
  }

  function rank(urls: string[]): string[] {
    const now = Date.now();
    const isDemoted = (url: string): number => Number(healthOf(url).demotedUntil > now);
    const quietFor = (url: string): number => Math.max(0, healthOf(url).quietUntil - now);
    return urls.toSorted((a, b) => quietFor(a) - quietFor(b) || isDemoted(a) - isDemoted(b));
  }

  async function viaAnyUrl<T>(network: Network, send: Attempt<T>): Promise<T> {
    const deadline = Date.now() + DEADLINE_MS;
    let candidates = network.rpcUrls;
    let failure = new NoAnswer('is limiting requests');
    let silence = false;

    while (candidates.length > 0) {
      const [url = '', ...others] = rank(candidates);
      const health = healthOf(url);
      if (Math.max(health.quietUntil, Date.now()) >= deadline) break;
      if (health.quietUntil > Date.now()) await sleep(health.quietUntil - Date.now());
      // Each URL gets a share of the time, so that one that hangs leaves some for the others.
      const until = Date.now() + (deadline - Date.now()) / candidates.length;
      const timeLeft = (): number => Math.max(1, Math.ceil(until - Date.now()));
      try {
        await verify(url, network, timeLeft());
        const result = await send(url, timeLeft());
        Object.assign(health, { demotedUntil: 0, backOffMs: FIRST_BACK_OFF_MS });
        return result;
      } catch (error) {
        if (error instanceof NodeError) error.followsSilence = silence;
        if (!(error instanceof NoAnswer)) throw error;
        failure = error;
        recordFailure(health, error);
        if (error.retryAfterMs === undefined) {
          silence = true;
          candidates = others;
        }
      }
    }
    throw unreachable(`The node of ${network.name}`, failure.message);
  }

  return {
    viaAnyUrl: (network, send) =>
      network.isProbe
        ? send(network.rpcUrls[0] ?? '', DEADLINE_MS)
        : timeNodeCall(network.id, viaAnyUrl(network, send)),
    identify: (url) =>
      askIdentity(url, DEADLINE_MS).catch((error: NoAnswer) => {
        throw unreachable('The node at that URL', error.message);
      }),
  };
}
