// "Could not ask": what is thrown where no node gave an answer. It proves nothing about the chain.
import { Code, CodedError, type ErrorData } from '../../model/errors.ts';
import type { ErrorKey, Words } from '../../model/words/say.ts';

/** The first three may pass. For the last two, only another request or another node will do. */
export type Why = 'throttled' | 'down' | 'lagging' | 'unserved' | 'too-large';

type Sentence = Extract<ErrorKey, `node.${string}`>;

interface Particulars {
  /** What fills the sentence's holes, beside the node's name. Never the URL. */
  args?: { detail: string | number; wanted?: string };
  /** The node's own error, if it gave one. */
  reply?: ErrorData;
  /** How long the node asked us to wait. */
  retryAfterMs?: number;
}

/** One URL gave no answer. It never leaves the node client, which tries the next. */
export class NoAnswer extends Error {
  readonly why: Why;
  readonly sentence: Sentence;
  readonly particulars: Particulars;

  constructor(why: Why, sentence: Sentence, particulars: Particulars = {}) {
    super(sentence);
    this.why = why;
    this.sentence = sentence;
    this.particulars = particulars;
  }
}

/** No URL gave an answer. A screen gets our words, and a site the node's own error if it gave one. */
export class Unasked extends CodedError {
  readonly why: Why;

  constructor(why: Why, words: Words<ErrorKey>, reply?: ErrorData) {
    const isOverLimit = why === 'too-large' || words.key === 'node.crowded';
    super(isOverLimit ? Code.limitExceeded : Code.nodeUnreachable, words);
    this.why = why;
    this.forSite = reply;
  }
}

/** For any reason, or for one of those named. */
export function isUnasked(error: unknown, ...whys: Why[]): error is Unasked {
  return error instanceof Unasked && (whys.length === 0 || whys.includes(error.why));
}

export function giveUp({ why, sentence, particulars }: NoAnswer, node: Words<ErrorKey>): Unasked {
  const words = { key: sentence, args: { ...particulars.args, node } };
  return new Unasked(why, words, particulars.reply);
}

const SENTENCES: Record<Why, Sentence> = {
  throttled: 'node.throttled',
  down: 'node.down',
  lagging: 'node.lagging',
  unserved: 'node.unserved',
  'too-large': 'node.tooMuch',
};
const MAX_QUOTED = 200;

/** For a failure that the node put in words. A gateway may quote a URL with its access key. */
export function excuse(why: Why, text: string, rest: Particulars = {}): NoAnswer {
  const detail = text.slice(0, MAX_QUOTED).replace(/\w+:\/\/\S+/g, '…');
  return new NoAnswer(why, SENTENCES[why], { ...rest, args: { detail } });
}
