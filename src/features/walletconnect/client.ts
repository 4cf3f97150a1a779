// Keeps the socket, the alarm and the keep-alive in line with what is stored. With no session, no
// pairing and no mail to send, there is none of the three.
import browser from 'webextension-polyfill';
import { Code, CodedError, inBackground, reasonOf } from '../../model/errors.ts';
import { inEnglish } from '../../model/words/loaded.ts';
import type { ErrorText } from '../../model/words/say.ts';
import { announceChange } from '../../platform/changes.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { readSettings } from '../../platform/storage/settings.ts';
import { say } from '../words.ts';
import { announce } from './announce.ts';
import { disconnect, endExpired, noteProblem, openChannels } from './channels.ts';
import { receive, startAnswers } from './inbox.ts';
import { forgetAllKeys, keyOf, mailboxKey } from './keys.ts';
import { dropAllMail, dropOldMail, hasMailDue, sendMail } from './mail.ts';
import { connectRelay, type Relay, RelayRefusal } from './relay.ts';
import { relaySettingsOf } from './settings.ts';
import { relayProblemItem } from './store.ts';

/** Mail at the relay cannot wake a worker that the browser has stopped. This does. */
export const WALLETCONNECT_ALARM = 'walletconnect';

/** A worker, and its socket, end after 30 s with no call to an extension API. */
const KEEP_ALIVE_MS = 20_000;
/** A socket can die unnoticed, as when the computer sleeps. */
const PROBE_MS = 2 * 60_000;
const FIRST_RETRY_MS = 500;
const LONGEST_RETRY_MS = 30_000;

let relay: Relay | undefined;
let probedAt = 0;
let keepAlive: ReturnType<typeof setInterval> | undefined;
let retry: ReturnType<typeof setTimeout> | undefined;
let retryMs = FIRST_RETRY_MS;
let hasRun = false;

async function setAlarm(): Promise<void> {
  await browser.alarms.create(WALLETCONNECT_ALARM, { periodInMinutes: 0.5 });
}

function retryLater(): void {
  retry ??= setTimeout(() => {
    retry = undefined;
    retryMs = Math.min(retryMs * 2, LONGEST_RETRY_MS);
    wakeWalletConnect();
  }, retryMs);
}

export function closeRelay(): void {
  const open = relay;
  relay = undefined;
  open?.close();
}

export const isListeningTo = (topic: string): boolean => Boolean(relay?.topics().includes(topic));

async function openRelay(): Promise<Relay> {
  if (relay) return relay;
  const key = await mailboxKey();
  if (!key) throw new CodedError(Code.unauthorized, say('peer.relayLocked'));
  relay = await connectRelay(relaySettingsOf(await readSettings()), key, {
    onMessage: (topic, message) => receive(topic, message).then(takeUpMail),
    onClose(closed) {
      if (closed !== relay) return;
      relay = undefined;
      // The long wait after a refusal may still be running, though the relay has since obliged.
      clearTimeout(retry);
      retry = undefined;
      retryLater();
    },
  });
  probedAt = Date.now();
  return relay;
}

/** It waits for no socket: a slow relay must not keep a request from the person. */
async function takeUpMail(): Promise<void> {
  for (const ending of await startAnswers()) inBackground(ending.then(wakeWalletConnect));
}

/** The topics whose keys are at hand. One key that is damaged spoils only its own channel. */
async function usableTopics(): Promise<string[]> {
  const topics: string[] = [];
  for (const channel of await openChannels()) {
    const key = await keyOf(channel).catch((error: unknown) =>
      noteProblem(channel, reasonOf(error)),
    );
    if (!key) continue;
    if ('state' in channel || (await announce(channel.id))) topics.push(channel.id);
    else await disconnect(channel.id);
  }
  return topics;
}

/** For channels that have ended. If it fails, the alarm and the retries go on until it works. */
async function sendLastMail(): Promise<void> {
  if (!(await hasMailDue()) || !(await mailboxKey())) return;
  try {
    await sendMail(await openRelay());
  } catch (error) {
    clearInterval(keepAlive);
    keepAlive = undefined;
    await setAlarm();
    const words = say('peer.goodbyeWaits', { reason: reasonOf(error) });
    throw error instanceof RelayRefusal
      ? new RelayRefusal(words)
      : new CodedError(Code.disconnected, words);
  }
}

async function standDown(): Promise<void> {
  await sendLastMail();
  closeRelay();
  clearInterval(keepAlive);
  clearTimeout(retry);
  keepAlive = retry = undefined;
  await browser.alarms.clear(WALLETCONNECT_ALARM);
  // After a restart of the browser, what is left waits for the password.
  if ((await openChannels()).length > 0 || (await hasMailDue())) return;
  await dropAllMail();
  await forgetAllKeys();
}

async function serve(topics: string[]): Promise<void> {
  if (!keepAlive) {
    keepAlive = setInterval(() => void browser.runtime.getPlatformInfo(), KEEP_ALIVE_MS);
    await setAlarm();
  }
  await takeUpMail();
  await dropOldMail();
  const open = await openRelay();
  const isProbeDue = Date.now() - probedAt > PROBE_MS;
  if (isProbeDue) probedAt = Date.now();
  const wanted = topics.filter(
    (topic, at) => !open.topics().includes(topic) || (isProbeDue && !at),
  );
  await Promise.all(wanted.map(open.subscribe));
  await Promise.allSettled(
    open
      .topics()
      .filter((topic) => !topics.includes(topic))
      .map(open.unsubscribe),
  );
  await sendMail(open);
}

async function showProblem(problem: ErrorText | undefined): Promise<void> {
  if (inEnglish(problem ?? '') === inEnglish((await relayProblemItem.get()) ?? '')) return;
  await (problem ? relayProblemItem.set(problem) : relayProblemItem.remove());
  announceChange();
}

async function sync(): Promise<void> {
  hasRun = true;
  await endExpired();
  const topics = await usableTopics();
  try {
    await (topics.length > 0 ? serve(topics) : standDown());
    retryMs = FIRST_RETRY_MS;
    await showProblem(undefined);
  } catch (error) {
    if (error instanceof RelayRefusal) retryMs = LONGEST_RETRY_MS;
    retryLater();
    await showProblem(reasonOf(error));
    throw error;
  }
}

let queued: Promise<void> | undefined;

/** Resolves once a whole pass, begun after this call, is done. Rejects if the relay failed it. */
export function syncWalletConnect(): Promise<void> {
  queued ??= exclusive('walletconnect', () => {
    queued = undefined;
    return sync();
  });
  return queued;
}

/** The screens show what goes wrong, and it is tried again. */
export function wakeWalletConnect(): void {
  syncWalletConnect().catch(() => {});
}

/** For a worker that a screen has started ahead of the alarm. */
export function resumeWalletConnect(): void {
  if (!hasRun) wakeWalletConnect();
}
