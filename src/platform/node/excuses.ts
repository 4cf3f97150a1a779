// Tells a node's answer from its excuse. Codes say little: nearly everything comes as -32000.
import type { ErrorData } from '../../model/errors.ts';
import type { Why } from './unasked.ts';

export type Verdict = Why | 'answer';

const anyOf = (...patterns: string[]): RegExp => new RegExp(patterns.join('|'), 'i');

/** Tried before all else, as a contract chooses its own reason and may say "rate limit". */
const EXECUTED = anyOf(
  'revert|vm exception|vm execution error|evm error|out ?of ?gas|invalid ?(fe)?opcode',
  'invalid ?jump|bad (instruction|jump)|stack (under|over)flow|stack limit|write protection',
  'return data out of bounds|max call depth|gas uint64 overflow|gas required exceeds',
);
const INVALID = anyOf(
  'insufficient (funds|balance|gas)|enough funds|nonce too|already known|known transaction',
  'underpriced|intrinsic gas|base ?fee|gas price|gas limit|configured cap|not an eoa',
  'transaction type|invalid (sender|chain id|signature)|invalid checksum|other zone',
);
const THROTTLED = anyOf(
  'rate.?limit|request rate|too many (requests|connections)|slow down|throttl|quota|credits',
  '(request|usage) (limit|count)|limits? reached|compute units|capacity|per (second|minute|day)',
);
const LAGGING = anyOf(
  '(header|block)( for \\w+| \\S+)? not found|unknown (block|height)|beyond (the )?current head',
  'missing trie node|state.* (not available|unavailable|pruned)|no state available|syncing',
  'indexing is in progress|BlockOutOfRange|after last accepted block',
);
const UNSERVED = anyOf(
  'method.* (not (found|supported|available|allowed|enabled|whitelisted)|does not exist|disabled)',
  '(unsupported|unknown) (rpc )?method|not implemented',
);
const TOO_LARGE = /range|too (large|wide|big|many)|more than|size|at most|time.{0,2}out/i;
const DOWN = anyOf(
  'time.{0,2}out|deadline|internal (server )?error|unavailable|bad gateway|upstream|backend',
  'connection (refused|reset|closed)|busy|overloaded|try again|unauthorized|api.?key',
);

const REVERTED = 3;
const METHOD_NOT_FOUND = -32601;
const METHOD_NOT_SUPPORTED = -32004;
const INVALID_PARAMS = -32602;
const INTERNAL = -32603;
const THROTTLE_CODES = [-32005, -32007, -32016, -32029, -32090, 429];
/** Ethereum's reads have no refusals but those above, so any other error is the node's own. */
const PLAIN_READ = /^(eth|quai)_(call$|get|blockNumber|chainId|gasPrice|maxPriority|feeHistory)/;
const MAX_READ = 500;

/** What a failure's words alone tell, in any protocol. */
export function passingFailureIn(text: string): Why | undefined {
  const start = text.slice(0, MAX_READ);
  if (THROTTLED.test(start)) return 'throttled';
  return DOWN.test(start) ? 'down' : undefined;
}

export interface Failed {
  method: string;
  params: unknown[];
  /** Of HTTP. */
  status: number;
  error: ErrorData;
}

export function judge({ method, params, status, error: { code, message } }: Failed): Verdict {
  const text = message.slice(0, MAX_READ);
  if (code === REVERTED || EXECUTED.test(text)) return 'answer';
  if (code === METHOD_NOT_FOUND || code === METHOD_NOT_SUPPORTED || UNSERVED.test(text))
    return 'unserved';
  const passing = passingFailureIn(text);
  if (passing === 'throttled') return passing;
  // A chain with no finality says of these tags what a lagging node says of a block.
  const asksFinal = params.includes('finalized') || params.includes('safe');
  if (LAGGING.test(text)) return asksFinal ? 'unserved' : 'lagging';
  if (method.endsWith('_getLogs')) {
    // Nodes word their limits on a search in many ways, and give them the code of throttling too.
    if (TOO_LARGE.test(text)) return 'too-large';
    return passing ?? (code === INVALID_PARAMS ? 'answer' : 'too-large');
  }
  if (INVALID.test(text)) return 'answer';
  if (THROTTLE_CODES.includes(code)) return 'throttled';
  if (code === INVALID_PARAMS) return 'answer';
  if (passing || code === INTERNAL || status >= 500) return 'down';
  if (asksFinal) return 'unserved';
  return PLAIN_READ.test(method) ? 'down' : 'answer';
}
