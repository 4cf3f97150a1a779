// A WalletConnect relay on loopback. It checks each client's token with the SDK's own verifier.
import { createServer } from 'node:http';
import { decodeJWT, verifyJWT } from '@walletconnect/relay-auth';
import { WebSocketServer } from 'ws';

export const PROJECT_ID = '0123456789abcdef0123456789abcdef';

const isFromWallet = ({ headers }) => /-extension:/.test(headers.origin ?? '');

export async function startRelay() {
  /** Mail is held for every client but its author, until that client has acknowledged it. */
  const mail = [];
  const clients = new Set();
  const deliveries = new Map();
  /** Topics on which the relay takes no message from a wallet. */
  const refusing = new Set();
  let lastId = 1_700_000_000_000_000_000n;

  function push(client, letter) {
    const id = `${++lastId}`;
    const { topic, message, tag } = letter;
    const params = { id: topic, data: { topic, message, tag, publishedAt: Date.now() } };
    deliveries.set(id, letter);
    // As from the public relay: a number that no double holds.
    client.socket.send(
      `{"id":${id},"jsonrpc":"2.0","method":"irn_subscription","params":${JSON.stringify(params)}}`,
    );
  }

  const isFor = (client, letter) =>
    client.topics.has(letter.topic) && letter.author !== client.id && !letter.readBy.has(client.id);

  function subscribe(client, topic) {
    client.topics.add(topic);
    // After the reply, as a client takes no mail on a topic that it has not yet filed.
    setImmediate(() => {
      for (const letter of mail)
        if (letter.topic === topic && isFor(client, letter)) push(client, letter);
    });
    return topic;
  }

  function publish(author, fields) {
    const letter = { ...fields, author, readBy: new Set() };
    mail.push(letter);
    for (const client of clients) if (isFor(client, letter)) push(client, letter);
    return true;
  }

  const methods = {
    irn_subscribe: (client, { topic }) => subscribe(client, topic),
    irn_batchSubscribe: (client, { topics }) => topics.map((topic) => subscribe(client, topic)),
    irn_unsubscribe: (client, { topic }) => client.topics.delete(topic) || true,
    irn_batchFetchMessages: () => ({ messages: [], hasMore: false }),
    irn_publish: (client, params) => publish(client.id, params),
    wc_proposeSession(client, { pairingTopic: topic, sessionProposal: message }) {
      subscribe(client, topic);
      return publish(client.id, { topic, message, tag: 1100 });
    },
  };

  function serve(socket, id, isWallet) {
    const client = { socket, id, isWallet, topics: new Set() };
    clients.add(client);
    socket.on('close', () => clients.delete(client)).on('error', () => {});
    socket.on('message', (data) => {
      const spelt = /"id":("?[^,}]+)/.exec(`${data}`)[1];
      const { method, params } = JSON.parse(`${data}`);
      if (!method) {
        const letter = deliveries.get(spelt.replace(/\D/g, ''));
        // The SDK spells a long id its own way. A wallet must send it back as it came.
        if (!isWallet || deliveries.has(spelt)) letter?.readBy.add(id);
        return;
      }
      if (isWallet && method === 'irn_publish' && refusing.has(params.topic)) {
        socket.send(
          `{"id":${spelt},"jsonrpc":"2.0","error":{"code":-32000,"message":"Too large"}}`,
        );
        return;
      }
      const result = JSON.stringify(methods[method](client, params));
      socket.send(`{"id":${spelt},"jsonrpc":"2.0","result":${result}}`);
    });
  }

  let isDownForWallets = false;
  async function statusFor(request) {
    if (isDownForWallets && (!request.headers.upgrade || isFromWallet(request)))
      return { status: 503 };
    const query = new URL(request.url, 'http://relay').searchParams;
    if (query.get('projectId') !== PROJECT_ID) return { status: 403 };
    const token = query.get('auth');
    if (!(await verifyJWT(token).catch(() => false))) return { status: 401 };
    const { iss, exp, aud } = decodeJWT(token).payload;
    return exp * 1000 > Date.now() && aud === url ? { status: 426, id: iss } : { status: 401 };
  }

  const sockets = new WebSocketServer({ noServer: true });
  const server = createServer(async (request, response) =>
    response.writeHead((await statusFor(request)).status).end(),
  );
  server.on('upgrade', async (request, socket, head) => {
    const { status, id } = await statusFor(request);
    if (!id) return socket.end(`HTTP/1.1 ${status} Refused\r\n\r\n`);
    const isWallet = isFromWallet(request);
    return sockets.handleUpgrade(request, socket, head, (opened) => serve(opened, id, isWallet));
  });
  await new Promise((ready) => server.listen(0, '127.0.0.1', ready));
  const url = `ws://127.0.0.1:${server.address().port}`;
  // A Node client hangs up on a relay that does not ping it.
  const pings = setInterval(() => {
    for (const { socket } of clients) socket.ping();
  }, 10_000);

  const wallets = () => [...clients].filter(({ isWallet }) => isWallet);
  return {
    url,
    mail,
    refusing,
    wallets,
    /** Whether a wallet listens on the topic. */
    isHeard: (topic) => wallets().some(({ topics }) => topics.has(topic)),
    /** Hands a message to the wallet, whether or not it has had it. */
    deliver(letter) {
      const copy = { ...letter, readBy: new Set() };
      for (const wallet of wallets()) push(wallet, copy);
      return copy;
    },
    /** The dApp's side stays up. */
    shutOutWallets(isDown: boolean) {
      isDownForWallets = isDown;
      if (isDown) this.cutWallets();
    },
    cutWallets() {
      for (const wallet of wallets()) {
        clients.delete(wallet);
        wallet.socket.terminate();
      }
    },
    close() {
      clearInterval(pings);
      for (const { socket } of clients) socket.terminate();
      server.close();
      server.closeAllConnections();
    },
  };
}
