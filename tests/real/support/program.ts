// Runs a node's own binary in a throwaway folder, which is also its home.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { listen } from '../../support/system/server.ts';
import { until } from '../../support/system/until.ts';

const KEPT_LOG = 4000;

export async function freePort() {
  const server = await listen(() => {});
  server.close();
  return server.port;
}

export function programAt(binary: string) {
  const folder = mkdtempSync(join(tmpdir(), 'valise-node-'));
  const options = { cwd: folder, env: { PATH: process.env.PATH, HOME: folder } };
  let child;
  let log = '';
  const hasEnded = () => !child?.pid || child.exitCode !== null || child.signalCode !== null;
  const kill = () => child?.kill('SIGKILL');

  return {
    folder,
    /** Text as it is, and anything else as JSON. Gives the path. */
    write(name: string, content: unknown) {
      const path = join(folder, name);
      writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
      return path;
    },
    /** Runs a command to its end, and gives its output. */
    run: async (...args: string[]) => (await promisify(execFile)(binary, args, options)).stdout,

    /** Starts the node, and waits until `isReady`, which may throw until then. */
    async start(args: string[], isReady: () => Promise<unknown>) {
      child = spawn(binary, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
      process.once('exit', kill);
      const note = (text: unknown) => {
        log = `${log}${text}`.slice(-KEPT_LOG);
      };
      child.on('error', note);
      for (const stream of [child.stdout, child.stderr]) stream.on('data', note);
      await until(`${binary} to answer`, () => {
        if (hasEnded()) throw new Error(`${binary} has ended.`);
        return isReady().catch(() => false);
      }).catch((error) => {
        error.message += ` Its log ends:\n${log}`;
        throw error;
      });
    },

    async close() {
      process.off('exit', kill);
      if (!hasEnded()) await Promise.all([once(child, 'exit'), kill()]);
      rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

export type Program = ReturnType<typeof programAt>;
