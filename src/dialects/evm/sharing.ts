import type { Network } from '../../model/network.ts';

/** Every subscribed tab asks for a new block within one poll of the others. */
const SHARED_MS = 2000;

type Ask = (network: Network, method: string, params: unknown[]) => Promise<unknown>;

/** Those who ask the same thing at about the same time share one request. */
export function sharing(ask: Ask): Ask {
  const answers = new Map<string, Promise<unknown>>();
  return (network, method, params) => {
    const question = JSON.stringify([network.id, network.rpcUrls, method, params]);
    const shared = answers.get(question);
    if (shared) return shared;
    const answer = ask(network, method, params);
    const forgetSoon = (): unknown => setTimeout(() => answers.delete(question), SHARED_MS);
    answers.set(question, answer);
    answer.then(forgetSoon, forgetSoon);
    return answer;
  };
}
