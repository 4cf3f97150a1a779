// A stand-in Starcoin node. It decodes and verifies what it is sent with the official SDK.
import { randomBytes } from 'node:crypto';
import { listenRpc, rpcError } from '../../system/server.ts';
import {
  type Accounts,
  discardOf,
  execute,
  FALSE_STC,
  FUNCTIONS,
  GOLD,
  newAccount,
  resourcesOf,
  SCALING,
  STC,
} from './ledger.ts';
import { ALICE, CAROL, decodeExactly, sdk, spelt, toHex, verifySigned } from './sdk.ts';

const { encoding, starcoin_types: types } = sdk;

const anyHash = () => toHex(randomBytes(32));
const senderOf = ({ raw }) => encoding.addressFromSCS(raw.sender);
const discard = (name: string) => ({ Discard: { status_code: '0', status_code_name: name } });

function pooledView({ hash, raw }) {
  const sender = senderOf({ raw });
  const numbers = ['sequence_number', 'gas_unit_price', 'expiration_timestamp_secs'];
  const raw_txn = Object.fromEntries(numbers.map((name) => [name, `${raw[name]}`]));
  return { transaction_hash: hash, raw_txn: { ...raw_txn, sender } };
}

function writeSet(before: Accounts, after: Accounts) {
  return Object.keys(after).flatMap((address) =>
    Object.entries(resourcesOf(after, address))
      .filter(([type, raw]) => resourcesOf(before, address)[type] !== raw)
      .map(([type, raw]) => ({
        access_path: `${address}/1/${type}`,
        action: 'Value',
        value: { Resource: { raw } },
      })),
  );
}

/** The test phrase's first account starts with 1000 STC and 250 GOLD. */
export async function startStarcoinNode(chainId = 254) {
  const chain = {
    accounts: {
      [ALICE.address]: newAccount({
        [STC]: 10n ** 12n,
        [GOLD]: 250_000_000n,
        [FALSE_STC]: 10n ** 9n,
      }),
      [CAROL.address]: newAccount({ [STC]: 0n, [GOLD]: 10n ** 15n }),
    } as Accounts,
    /** Its clock is its own, years from the machine's, and moves only when a test moves it. */
    now: 1_700_000_000,
    head: { number: 0, time: 1_700_000_000 },
    /** By number, each with the state that it left. */
    blocks: [],
    pool: [],
    /** By hash, each with its decoded `raw`. */
    mined: new Map(),
    minesAtOnce: true,
    /** While set it answers, and `pass` gives the node's own answer. */
    intercept: undefined,
  };
  const discardNow = (sent) => discardOf(chain.accounts, sent, { chainId, now: chain.now });
  const poolOf = (address: string) => chain.pool.filter((sent) => senderOf(sent) === address);

  function seal(block_hash: string, body) {
    const { number, time } = chain.head;
    const header = { number: `${number}`, timestamp: `${time * 1000}`, block_hash };
    const state = structuredClone(chain.accounts);
    chain.blocks[number] = { header: { ...header, state_root: anyHash() }, body, state };
  }
  seal(anyHash(), []);
  function stateAt(root?: string) {
    if (!root) return chain.accounts;
    const block = chain.blocks.find((one) => one?.header.state_root === root);
    if (!block) throw rpcError(-32603, `Missing node at ${root}`);
    return block.state;
  }

  /** Makes a block. Only then does the pool clear out what has expired. */
  function mine() {
    chain.head = { number: chain.head.number + 1, time: chain.now };
    const ordered = chain.pool.toSorted((a, b) =>
      Number(a.raw.sequence_number - b.raw.sequence_number),
    );
    const [block_hash, body] = [anyHash(), []];
    chain.pool = [];
    for (const sent of ordered) {
      const problem = discardNow(sent);
      if (problem === 'SEQUENCE_NUMBER_TOO_NEW') chain.pool.push(sent);
      if (problem) continue;
      const { accounts, status, gasUsed } = execute(chain.accounts, sent);
      chain.accounts = accounts;
      const info = {
        ...{ block_hash, state_root_hash: anyHash(), event_root_hash: anyHash() },
        block_number: `${chain.head.number}`,
        transaction_hash: sent.hash,
        transaction_index: 1,
        gas_used: `${gasUsed}`,
        status,
      };
      chain.mined.set(sent.hash, { ...sent, info });
      body.push(sent);
    }
    seal(block_hash, body);
  }

  async function submit(hex: string) {
    const sent = await verifySigned(hex).catch((error) => {
      throw rpcError(-32602, error.message);
    });
    const problem = discardNow(sent);
    if (problem && problem !== 'SEQUENCE_NUMBER_TOO_NEW')
      throw rpcError(-49998, `Transaction error (${problem})`, discard(problem));
    const rival = poolOf(senderOf(sent)).find(
      ({ raw }) => raw.sequence_number === sent.raw.sequence_number,
    );
    if (rival?.hash === sent.hash) throw rpcError(-32602, 'Transaction error (Already imported)');
    if (rival && sent.raw.gas_unit_price * 8n < rival.raw.gas_unit_price * 9n)
      throw rpcError(-32602, 'Transaction error (Gas price too low to replace)');
    chain.pool = [...chain.pool.filter((other) => other !== rival), sent];
    if (chain.minesAtOnce) mine();
    return sent.hash;
  }

  function dryRun(hex: string, publicKey: string) {
    const sent = { raw: decodeExactly(types.RawUserTransaction, hex), publicKey };
    const problem = discardNow(sent);
    if (problem) return { status: discard(problem), gas_used: '0', events: [], write_set: [] };
    const { accounts, status, gasUsed } = execute(chain.accounts, sent);
    return {
      status,
      gas_used: `${gasUsed}`,
      events: [],
      write_set: writeSet(chain.accounts, accounts),
    };
  }

  /** As in the real pool, an expired transaction counts until it is cleared out. */
  function nextSequence(address: string) {
    const first = chain.accounts[address]?.sequence ?? 0n;
    let next = first;
    while (poolOf(address).some(({ raw }) => raw.sequence_number === next)) next++;
    return next > first ? Number(next) : null;
  }

  const methods = {
    'chain.id': () => ({ name: 'dev', id: chainId }),
    'node.info': () => ({ now_seconds: chain.now, net: 'dev' }),
    'chain.info': () => ({
      chain_id: chainId,
      head: { ...chain.blocks.at(-1).header, number: `${chain.head.number}` },
    }),
    'chain.get_block_by_number'(number) {
      const { header, body } = chain.blocks[number] ?? {};
      return header && { header, body: { Full: body.map(pooledView) } };
    },
    'chain.get_transaction_info': (hash) => chain.mined.get(hash)?.info,
    'state.get_resource'(address, type, options) {
      const raw = resourcesOf(stateAt(options?.state_root), address)[spelt(type)];
      const token = /::Balance<(.*)>$/.exec(spelt(type))?.[1];
      if (!raw || !token || !options?.decode) return raw && { raw };
      return { raw, json: { token: { value: Number(chain.accounts[address].balances[token]) } } };
    },
    'contract.call_v2'({ function_id, type_args: [token] }) {
      const factor = function_id === '0x1::Token::scaling_factor' && SCALING[spelt(token)];
      if (!factor) throw rpcError(-32602, 'status MISSING_DATA of type Execution');
      return [factor];
    },
    'contract.resolve_function'(id) {
      const [parameters] = FUNCTIONS[spelt(id)] ?? [];
      if (!parameters) throw rpcError(-32603, `Function ${id} not found`);
      const args = ['Signer', ...parameters].map((type, at) => ({
        name: `p${at}`,
        type_tag: type === 'Bytes' ? { Vector: 'U8' } : type,
      }));
      return { args };
    },
    'contract.dry_run_raw': dryRun,
    'txpool.gas_price': () => '1',
    'txpool.next_sequence_number': nextSequence,
    'txpool.pending_txns_of_sender': (address) => poolOf(address).map(pooledView),
    'txpool.pending_txn': (hash) =>
      chain.pool.filter((sent) => sent.hash === hash).map(pooledView)[0],
    'txpool.submit_hex_transaction': submit,
  };

  const server = await listenRpc((method, params) => {
    const pass = () => {
      if (!Object.hasOwn(methods, method)) throw rpcError(-32601, 'Method not found');
      return methods[method](...params);
    };
    return chain.intercept ? chain.intercept(method, params, pass) : pass();
  });
  return Object.assign(chain, server, { chainId, mine });
}
