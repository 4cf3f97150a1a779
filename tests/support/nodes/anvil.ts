import { spawn } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { callRpc, listenRpc } from '../system/server.ts';

/** The first accounts of the test phrase, which anvil funds. */
export const ALICE = '0xf39Fd6e51aad88F6F4ce6aB8827279cffFb92266';
export const BOB = '0x70997970C51812dc3A010C7d01b50e0d17dc79C8';
export const CAROL = '0x3C44CdDdB6a900fa2b585dd299e03d12FA4293BC';

/** The binary itself: ending the package's wrapper would leave it running. */
function anvilPath() {
  const name = `@foundry-rs/anvil-${process.platform}-${process.arch === 'x64' ? 'amd64' : process.arch}`;
  const folder = dirname(createRequire(import.meta.url).resolve(`${name}/package.json`));
  return join(folder, 'bin', process.platform === 'win32' ? 'anvil.exe' : 'anvil');
}

export async function startAnvil(chainId = 31337, flags: string[] = []) {
  const args = ['--host', '127.0.0.1', '--port', '0', '--chain-id', `${chainId}`, ...flags];
  const child = spawn(anvilPath(), args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const close = () => {
    process.off('exit', close);
    child.kill();
  };
  process.once('exit', close);
  const url = await new Promise<string>((ready, fail) => {
    child.once('error', fail).once('exit', (code) => fail(new Error(`anvil exited with ${code}`)));
    createInterface(child.stdout).on('line', (line) => {
      if (line.startsWith('Listening on ')) ready(`http://${line.slice('Listening on '.length)}`);
    });
  });
  return {
    url,
    chainId,
    close,
    rpc: (method: string, ...params: unknown[]) => callRpc(url, method, params),
  };
}

export type Anvil = Awaited<ReturnType<typeof startAnvil>>;

/**
 * Stands before anvil. While `intercept` is set it answers. Its third argument passes the call on to
 * the chain, and its fourth makes any other.
 */
export async function startFront(anvil: Anvil) {
  const front = {
    chainId: anvil.chainId,
    intercept: undefined,
    ...(await listenRpc((method, params) => {
      const pass = () => anvil.rpc(method, ...params);
      return front.intercept ? front.intercept(method, params, pass, anvil.rpc) : pass();
    })),
  };
  return front;
}
