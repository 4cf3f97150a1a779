// WalletConnect's own sign client as the dApp, over a loopback relay.
import { SignClient } from '@walletconnect/sign-client';
import type { Page } from 'puppeteer-core';
import type { Session } from '../browser/launch.ts';
import { approve, fill, go, press, shown } from '../screens/screens.ts';
import { PROJECT_ID, startRelay } from './relay.ts';

export const DAPP = {
  name: 'Test dApp',
  description: 'A test',
  url: 'https://dapp.example',
  icons: ['https://dapp.example/icon.png'],
};

/** The client reports to its vendor. Those calls are answered here, and leave no machine. */
function stubOutsideCalls() {
  const real = globalThis.fetch;
  globalThis.fetch = (input, init) =>
    new URL(input.url ?? input).hostname === '127.0.0.1'
      ? real(input, init)
      : Promise.resolve(Response.json({}));
}

function memoryStorage() {
  const items = new Map();
  return {
    getKeys: async () => [...items.keys()],
    getEntries: async () => [...items],
    getItem: async (key) => items.get(key),
    setItem: async (key, value) => void items.set(key, value),
    removeItem: async (key) => void items.delete(key),
  };
}

export async function setRelay(home: Page, relayUrl: string, projectId = PROJECT_ID) {
  await go(home, '#/settings/walletconnect');
  await fill(home, 'wc-project-id', projectId);
  await fill(home, 'wc-relay-url', relayUrl);
  await press(home, 'submit');
  await shown(home, 'saved');
}

export async function pasteLink(home: Page, uri: string) {
  await go(home, '#/connect');
  await fill(home, 'uri', uri);
  await press(home, 'submit');
}

const outcomeOf = (work: Promise<unknown>) =>
  work.then(
    (result) => ({ result }),
    ({ code, message, data }) => ({ error: { code, message, data } }),
  );

/**
 * Starts a relay and a dApp, and points the wallet at the relay. `wallet.home` is a tab of the
 * wallet, which is left on home.
 */
export async function startWalletConnect(wallet: { session: Session; home: Page }) {
  stubOutsideCalls();
  const relay = await startRelay();
  const client = await SignClient.init({
    projectId: PROJECT_ID,
    relayUrl: relay.url,
    metadata: DAPP,
    logger: 'silent',
    storage: memoryStorage(),
    customStoragePrefix: relay.url,
    telemetryEnabled: false,
  });
  const events = [];
  client.on('session_event', ({ topic, params }) => events.push({ topic, ...params }));
  await setRelay(wallet.home, relay.url);
  await go(wallet.home, '#/');

  /** Pastes a new proposal's link, with `suffix` added. Its `answer` never rejects. */
  async function propose(optionalNamespaces: object, suffix = '') {
    const { uri, approval } = await client.connect({ optionalNamespaces });
    const answer = outcomeOf(approval());
    await pasteLink(wallet.home, uri + suffix);
    return { uri, answer };
  }

  function sessionOn(topic: string) {
    /** Gives `{ result }` or `{ error }`, and never rejects. */
    const ask = (chainId: string, method: string, params: unknown) =>
      outcomeOf(client.request({ topic, chainId, request: { method, params } }));
    return {
      topic,
      ask,
      /** Asks, approves, and gives the outcome with what was shown. */
      async approved(chainId: string, method: string, params: unknown) {
        const answer = ask(chainId, method, params);
        const review = await approve(wallet.session);
        return { ...(await answer), review };
      },
      namespaces: () => client.session.get(topic).namespaces,
      /** Each is `{ chainId, event: { name, data } }`. */
      events: () =>
        events
          .filter((one) => one.topic === topic)
          .map(({ chainId, event }) => ({ chainId, event })),
    };
  }

  return {
    relay,
    client,
    propose,
    sessionOn,
    /** Proposes, approves, and gives the session. */
    async connect(optionalNamespaces: object, suffix = '') {
      const { answer } = await propose(optionalNamespaces, suffix);
      const review = await approve(wallet.session);
      const { result, error } = await answer;
      if (error) throw new Error(`The proposal was refused: ${error.message}`);
      await go(wallet.home, '#/');
      return { ...sessionOn(result.topic), review };
    },
    async close() {
      await client.core.relayer.transportClose();
      client.core.heartbeat.stop();
      relay.close();
    },
  };
}
