// Stands in for every outside host, and records which were asked for. It answers none.
// Pass it to `launch` or `useWorld` as `outside`.
import { createServer as createHttpServer } from 'node:http';
import { createServer } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';

const TLS_HANDSHAKE = 0x16;
/** The browser calls these by itself, with or without an extension. */
const BROWSERS_OWN = /(^|\.)(google|googleapis|gstatic|gvt1|mozilla)\.com$/;

export async function startOutside() {
  let asked: string[] = [];
  const http = createHttpServer((request, response) => {
    asked.push(new URL(`http://${request.headers.host}`).hostname);
    response.writeHead(502, { connection: 'close' }).end();
  });
  // Firefox is given this server as its proxy.
  http.on('connect', ({ url }, socket) => {
    asked.push(new URL(`http://${url}`).hostname);
    socket.end('HTTP/1.1 502 Bad Gateway\r\n\r\n');
  });
  // A client names its host before it is shown a certificate, so none is needed.
  const tls = createTlsServer({
    SNICallback(name, done) {
      asked.push(name);
      done(new Error('No outside host answers.'));
    },
  });
  tls.on('tlsClientError', (_error, socket) => socket.servername || asked.push('an IP address'));

  const sockets = new Set();
  const server = createServer((socket) => {
    sockets.add(socket.on('error', () => {}));
    socket.once('data', (first) => {
      socket.pause().unshift(first);
      const isTls = first[0] === TLS_HANDSHAKE;
      (isTls ? tls : http).emit('connection', socket);
      if (!isTls) socket.resume();
    });
  });
  await new Promise((ready) => server.listen(0, '127.0.0.1', ready));
  return {
    port: server.address().port,
    /** The hosts asked for since the last call. */
    take() {
      const hosts = [...new Set(asked)].filter((host) => !BROWSERS_OWN.test(host)).sort();
      asked = [];
      return hosts;
    },
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
