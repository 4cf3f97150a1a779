// The wallet's Argon2id takes over a second, and the tests enter a password some hundred times.
// So Node's own, which is native, answers in its worker's place: the same costs, and the same key.
import { argon2 } from 'node:crypto';
import { promisify } from 'node:util';
import type { Browser, Page } from 'puppeteer-core';

const keys = new Map<string, Promise<Buffer>>();
const borrowers = new WeakSet<Browser>();

export async function deriveKey(password, { salt, memoryKiB, passes, lanes }) {
  const name = [password, salt, memoryKiB, passes, lanes].join(' ');
  if (!keys.has(name)) {
    const [message, nonce] = [password, salt].map((bytes) => Uint8Array.from(bytes));
    const costs = { memory: memoryKiB, passes, parallelism: lanes, tagLength: 32 };
    keys.set(name, promisify(argon2)('argon2id', { message, nonce, ...costs }));
  }
  return Uint8Array.from(await keys.get(name));
}

/** From here on, for each password that `fill` enters. */
export function lendArgon2(browser: Browser) {
  borrowers.add(browser);
}

/** Runs in the page. It tells whether this is the first time. */
function divertDerivations() {
  if (window.derivations) return false;
  const waiting = [];
  let wake;
  window.derivations = {
    async next() {
      const { promise, resolve } = Promise.withResolvers();
      wake = resolve;
      // It gives up before puppeteer would.
      setTimeout(resolve, 60_000);
      if (waiting.length === 0) await promise;
      return waiting[0]?.asked;
    },
    answer(key) {
      const { worker } = waiting.shift();
      worker.dispatchEvent(new MessageEvent('message', { data: Uint8Array.from(key) }));
    },
  };
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message, ...rest) {
    if (message?.kdf?.name !== 'argon2id') return postMessage.call(this, message, ...rest);
    const kdf = { ...message.kdf, salt: [...message.kdf.salt] };
    waiting.push({ worker: this, asked: { password: [...message.password], kdf } });
    wake?.();
  };
  return true;
}

async function answerUntilGone(page: Page) {
  for (;;) {
    const asked = await page.evaluate(() => derivations.next()).catch(() => 'gone');
    if (asked === 'gone') return;
    if (!asked) continue;
    const key = await deriveKey(asked.password, asked.kdf);
    await page.evaluate((bytes) => derivations.answer(bytes), [...key]).catch(() => {});
  }
}

export async function standByWithArgon2(page: Page) {
  if (borrowers.has(page.browser()) && (await page.evaluate(divertDerivations)))
    void answerUntilGone(page);
}
