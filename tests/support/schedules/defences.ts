// Each defence of the outbox, with the edits that take it out and a family that shows the harm.
import type { Edit } from './worker.ts';

const OUTBOX = 'pipeline/outbox';
const off = (path: string, condition: string): Edit => [path, condition, 'false'];

const NO_RIVAL_CHECK = off(`${OUTBOX}/turn.ts`, 'isLive && !areRivals(earlier, signed)');
const ANY_ERROR_REFUSES: Edit = [
  `${OUTBOX}/broadcast.ts`,
  "following.judge(error) === 'refusal'",
  'true',
];

export const DEFENCES: Record<string, [family: string, ...Edit[]]> = {
  'a nonce that our records show as used is not taken': [
    'evm',
    ['chains/shared/nonces.ts', 'max(nodeCount, firstUnused)', 'nodeCount'],
    // Either of these would stop it at the last moment.
    off(`${OUTBOX}/turn.ts`, 'rivals.some(isMined)'),
    off(`${OUTBOX}/turn.ts`, 'isMined(twin) || isPending(twin)'),
  ],
  'a nonce that is pending here is not taken': [
    'multiversx',
    ['chains/shared/nonces.ts', 'held = pending.map(({ nonce }) => nonce)', 'held = []'],
  ],
  'only a known validation error is a refusal': ['evm', ANY_ERROR_REFUSES],
  'silence is no refusal': [
    'multiversx',
    [
      `${OUTBOX}/broadcast.ts`,
      'if (!(error instanceof NodeError) || error.followsSilence) return undefined;',
      '',
    ],
    ANY_ERROR_REFUSES,
  ],
  'a refused transaction is still watched': [
    'quai',
    [`${OUTBOX}/broadcast.ts`, "status: 'refused',", "status: 'refused', open: undefined,"],
  ],
  'a retry is held to the place of the refused one': ['multiversx', NO_RIVAL_CHECK],
  'a retry is not sent once the refused one has gone out': [
    'evm',
    off(`${OUTBOX}/turn.ts`, 'isMined(earlier) || isPending(earlier)'),
  ],
  'a review tells that an earlier try went out': [
    'neo',
    ['pipeline/approvals/intents/retries.ts', '.find(hasGoneOut)', '.find(() => false)'],
  ],
  'a review tells that an earlier try could return': [
    'evm',
    off('pipeline/approvals/intents/retries.ts', 'mayReturn(first.summary, records)'),
  ],
  'a retry on Dogecoin spends a coin of the refused one': [
    'dogecoin',
    ['chains/dogecoin/coins.ts', 'isRequired: true', 'isRequired: false'],
    NO_RIVAL_CHECK,
  ],
  'a spender of change falls with its parent': [
    'dogecoin',
    ['chains/dogecoin/coins.ts', ', ...restsOn]', ']'],
  ],
  'a retry on Neo names the refused one': [
    'neo',
    ['chains/neo/check.ts', 'if (built || isForAsker) return [];', 'return [];'],
    NO_RIVAL_CHECK,
  ],
  'a mined transaction is followed until its block is final': [
    'quai',
    [`${OUTBOX}/verdict.ts`, 'block <= final ? closed(record) : record', 'closed(record)'],
    off(`${OUTBOX}/follow.ts`, '(record.block ?? 0n) > look.final'),
  ],
  'a block is known by its hash': [
    'dogecoin',
    [`${OUTBOX}/verdict.ts`, '(await look.blockAt(block))?.hash === blockHash', 'true'],
  ],
  'a loss is followed until its block is final': [
    'starcoin',
    [`${OUTBOX}/verdict.ts`, 'found.block <= look.final ?', 'true ?'],
  ],
  'a used nonce is no proof of a replacement': [
    'evm',
    [
      `${OUTBOX}/verdict.ts`,
      'await look.following.findLoss(record, look)',
      "{ block: 0n, by: '?' }",
    ],
  ],
  'a late receipt is no replacement': [
    'evm',
    off(`${OUTBOX}/verdict.ts`, 'found.by === record.hash'),
  ],
  'an expiry on Neo is proved by the blocks': ['neo', off('chains/neo/status.ts', 'from <= last')],
  'an expiry on Starcoin is proved by a state': [
    'starcoin',
    ['chains/starcoin/status.ts', 'sequence <= signed.nonce', 'true'],
  ],
  'what the node has lost is sent again': [
    'evm',
    off(`${OUTBOX}/verdict.ts`, 'isPending(again) && !isOutbid'),
  ],
  'bytes are stored before a node sees them': [
    'evm',
    [
      `${OUTBOX}/send.ts`,
      'await store(record);',
      'await following.broadcast(record, network).catch(() => {}); await store(record);',
    ],
  ],
  'an order is signed once': [
    'neo',
    [`${OUTBOX}/send.ts`, '(await findActivity(order.id)) ?? ', ''],
    [`${OUTBOX}/send.ts`, 'if (stored) return stored;', ''],
  ],
  'the alarm wakes a dead worker': ['evm', off(`${OUTBOX}/alarm.ts`, '!isSet')],
  'the order of records is not the clock’s': [
    'evm',
    [`${OUTBOX}/send.ts`, 'Math.max(now, (await newestTime(order)) + 1)', 'now'],
  ],
  'the ledger bars a payment that has been made': [
    'evm',
    ['features/payment-files/standing.ts', "entry.state !== 'failed'", 'false'],
  ],
};
