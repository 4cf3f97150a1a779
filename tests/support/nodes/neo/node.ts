// A stand-in for neo-go, in its words. neon-core decodes each transaction, and verifies its witnesses.

import { listenRpc, rpcError } from '../../system/server.ts';
import { GOLD, KITTIES, notification, run, SHOP, stackItem, TOKENS } from './ledger.ts';
import {
  ALICE,
  decodeTransaction,
  GAS,
  isWitnessed,
  keysOf,
  MAINNET,
  NEO,
  ONE_GAS,
  sc,
  tx,
  u,
  wallet,
} from './sdk.ts';

const BYTE_PRICE = 1000n;
const SIGNATURE_PRICE = 983_520n;
const MAX_INCREMENT = 5760;
const MAX_SYSTEM_FEE = 20n * ONE_GAS;
const FIRST_TIME = 1_700_000_000_000;

const big = (value) => BigInt(value.toString());
const accountOf = (signer) => `0x${signer.account.toBigEndian()}`;
const addressOf = (hash?: string) => (hash ? wallet.getAddressFromScriptHash(hash.slice(2)) : null);
const namedBy = (transaction) => transaction.attributes.map(({ hash }) => hash);
const timeOf = (block: number) => FIRST_TIME + block * 3000;

const unverified = (data: string) =>
  rpcError(-500, 'Unclassified inventory verification error', data);
const sizeFeeOf = (transaction) => BigInt(transaction.serialize(true).length / 2) * BYTE_PRICE;
const feesOf = ({ systemFee, networkFee }) => big(systemFee) + big(networkFee);

function decode(base64: string) {
  try {
    const bytes = u.base642hex(base64);
    const transaction = decodeTransaction(bytes);
    const isWhole = transaction.witnesses.length === transaction.signers.length;
    if (isWhole && transaction.serialize(true) === bytes) return transaction;
  } catch {}
  throw rpcError(-32602, 'Invalid params', "can't decode transaction: unexpected EOF");
}

function networkFeeOf(transaction) {
  let fee = sizeFeeOf(transaction);
  for (const [at, witness] of transaction.witnesses.entries()) {
    const account = accountOf(transaction.signers[at]);
    if (account === SHOP) continue;
    if (!witness.verificationScript.byteLength || account !== `0x${witness.scriptHash}`) {
      const data = `signer ${at} (${addressOf(account)}) has no verification script and no deployed contract`;
      throw rpcError(-512, 'Invalid verification function', data);
    }
    const { keys, needed } = keysOf(witness);
    const given = witness.invocationScript.byteLength;
    if (given && given < needed * 66)
      throw rpcError(-508, 'Invalid signature', `witness ${at}: vm execution has failed`);
    fee += BigInt(keys.length) * SIGNATURE_PRICE + (given ? 0n : BigInt(needed) * 66n * BYTE_PRICE);
  }
  return fee;
}

export async function startNeoNode(magic = MAINNET) {
  const node = {
    magic,
    count: 1000,
    isMining: true,
    pool: new Map(),
    /** By hash: `{ transaction, block, state, exception, stack }`. */
    mined: new Map(),
    transfers: [],
    protocol: {},
    /** By method, in place of the usual answer. */
    overrides: {},
    balances: new Map(),
    held: (token: string, { scriptHash }) => node.balances.get(`${token} ${scriptHash}`) ?? 0n,
    fund: (token: string, { scriptHash }, value: bigint) =>
      node.balances.set(`${token} ${scriptHash}`, value),

    mine() {
      for (const [hash, transaction] of node.pool) {
        const { signers, script, systemFee, networkFee } = transaction;
        const payer = { scriptHash: accountOf(signers[0]) };
        node.fund(GAS, payer, node.held(GAS, payer) - big(systemFee) - big(networkFee));
        let outcome = run(script.toBigEndian(), signers, node.balances);
        if (outcome.gas > big(systemFee))
          outcome = { state: 'FAULT', exception: 'GAS limit exceeded', stack: [], transfers: [] };
        node.balances = outcome.balances ?? node.balances;
        node.mined.set(hash, { ...outcome, transaction, block: node.count });
        for (const one of outcome.transfers)
          node.transfers.push({ ...one, hash, block: node.count });
      }
      node.pool.clear();
      node.count++;
    },

    reset() {
      Object.assign(node, { magic, isMining: true, overrides: {}, transfers: [] });
      node.protocol = { msperblock: 3000, maxvaliduntilblockincrement: MAX_INCREMENT };
      node.pool.clear();
      node.balances = new Map();
      node.fund(GAS, ALICE, 100n * ONE_GAS);
      node.fund(NEO, ALICE, 50n);
      node.fund(GOLD, ALICE, 9_000_000n);
      node.fund(GOLD, { scriptHash: SHOP }, 10n ** 12n);
    },
  };
  node.reset();

  function invoke(script: string, signers = []) {
    const { state, exception, gas, stack, transfers } = run(script, signers, node.balances);
    return {
      ...{ script: u.hex2base64(script), state, exception, gasconsumed: `${gas}` },
      ...{ stack: stack.map(stackItem), notifications: transfers.map(notification) },
      session: stack.some((item) => item?.interface) ? 'session-1' : undefined,
    };
  }
  function minedOr(hash: string, error = rpcError(-103, 'Unknown transaction')) {
    if (!node.mined.has(hash)) throw error;
    return node.mined.get(hash);
  }
  function reached(index: number) {
    if (index < node.count) return index;
    const data = `param at index 0 should be greater than or equal to 0 and less than or equal to current block height, got: ${index}`;
    throw rpcError(-109, 'Unknown height', data);
  }

  /** In neo-go's order, which puts the expiry before "already exists". */
  function verify(transaction, hash: string) {
    const { signers, validUntilBlock, systemFee, networkFee } = transaction;
    if (big(systemFee) > MAX_SYSTEM_FEE) {
      const data = `not allowed by policy: too big system fee (${systemFee} > MaxBlockSystemFee ${MAX_SYSTEM_FEE})`;
      throw rpcError(-505, 'One of the Policy filters failed', data);
    }
    const height = node.count - 1;
    const last = height + node.protocol.maxvaliduntilblockincrement;
    const span = `ValidUntilBlock = ${validUntilBlock}, current height = ${height}`;
    const expired = (data) => rpcError(-510, 'Expired transaction', `transaction ${data}`);
    if (validUntilBlock <= height) throw expired(`has expired: ${span}`);
    if (validUntilBlock > last)
      throw expired(`is not yet valid: ${span}, max allowed ValidUntilBlock = ${last}`);
    if (big(networkFee) < sizeFeeOf(transaction)) {
      const data = `too small network fee: net fee is ${networkFee}, need ${sizeFeeOf(transaction)}`;
      throw rpcError(-504, 'Insufficient network fee', data);
    }
    if (node.mined.has(hash))
      throw rpcError(-501, 'Inventory already exists on chain', 'already exists in blockchain');
    const unsigned = 'witness #0: signature check failed';
    if (signers.some((one, at) => accountOf(one) !== SHOP && !isWitnessed(transaction, at, magic)))
      throw rpcError(-508, 'Invalid signature', `${unsigned}: invalid signature`);
    if (big(networkFee) < networkFeeOf(transaction))
      throw unverified(
        `${unsigned}: vm execution has failed: at instruction 35 (SYSCALL): System.Crypto.CheckSig failed: GAS limit exceeded`,
      );
  }

  function admit(transaction, hash: string) {
    if (node.pool.has(hash)) {
      const message = 'Transaction already exists in the memory pool';
      throw rpcError(-503, message, 'already exists in mempool');
    }
    const isRival = (other, its) =>
      namedBy(transaction).includes(other) || namedBy(its).includes(hash);
    if ([...node.mined].some(([other, entry]) => isRival(other, entry.transaction)))
      throw unverified('blockchain: has conflicts');
    const rivals = [...node.pool].filter(([other, its]) => isRival(other, its));
    const toBeat = rivals.reduce((all, [, its]) => all + big(its.networkFee), 0n);
    if (rivals.length > 0 && toBeat >= big(transaction.networkFee))
      throw unverified(
        `mempool: has conflicts: conflicts with memory pool due to Conflicts attribute: conflicting transactions have bigger or equal network fee: ${transaction.networkFee} vs ${toBeat}`,
      );
    const payer = accountOf(transaction.signers[0]);
    const left = node.held(GAS, { scriptHash: payer }) - feesOf(transaction);
    const owed = [...node.pool]
      .filter(([other, its]) => accountOf(its.signers[0]) === payer && !isRival(other, its))
      .reduce((all, [, its]) => all + feesOf(its), 0n);
    if (left < owed) {
      const data = 'invalid transaction due to conflicts with the memory pool';
      throw rpcError(-511, 'Insufficient funds', left < 0n ? 'insufficient funds' : data);
    }
    for (const [other] of rivals) node.pool.delete(other);
    node.pool.set(hash, transaction);
  }

  const methods = {
    getversion: () => ({
      useragent: '/Stand-in/',
      protocol: { network: node.magic, ...node.protocol },
    }),
    getblockcount: () => node.count,
    getblockheader: (index) => ({ index, time: timeOf(reached(index)) }),
    getblock(index) {
      reached(index);
      const inIt = [...node.mined].filter(([, { block }]) => block === index);
      return { index, tx: inIt.map(([hash]) => ({ hash })) };
    },
    getunclaimedgas(address) {
      const scriptHash = `0x${wallet.getScriptHashFromAddress(address)}`;
      return { address, unclaimed: `${node.held('unclaimed', { scriptHash })}` };
    },
    getcontractstate(hash) {
      if (!TOKENS[hash] && hash !== SHOP) throw rpcError(-102, 'Unknown contract');
      return { hash, manifest: { supportedstandards: [hash === KITTIES ? 'NEP-11' : 'NEP-17'] } };
    },
    invokescript: (script, signers = []) =>
      invoke(u.base642hex(script), signers.map(tx.Signer.fromJson)),
    invokefunction(scriptHash, operation, params, signers = []) {
      const args = params.map(sc.ContractParam.fromJson);
      const script = sc.createScript({ scriptHash, operation, args });
      return invoke(script, signers.map(tx.Signer.fromJson));
    },
    traverseiterator(session, iterator, count) {
      if (session !== 'session-1' || iterator !== 'iterator-1')
        throw rpcError(-107, 'Unknown session');
      return [1n, 2n, 3n].slice(0, count).map(stackItem);
    },
    calculatenetworkfee: (base64) => ({ networkfee: `${networkFeeOf(decode(base64))}` }),

    sendrawtransaction(base64) {
      const transaction = decode(base64);
      const hash = `0x${transaction.hash()}`;
      verify(transaction, hash);
      admit(transaction, hash);
      if (node.isMining) node.mine();
      return { hash };
    },
    getrawtransaction(hash) {
      const found = node.pool.get(hash) ?? minedOr(hash).transaction;
      return u.hex2base64(found.serialize(true));
    },
    gettransactionheight: (hash) => minedOr(hash).block,
    getapplicationlog(txid) {
      const data = 'failed to locate application log: key not found';
      const unknown = rpcError(-105, 'Unknown script container', data);
      const { state, exception, stack } = minedOr(txid, unknown);
      return { txid, executions: [{ vmstate: state, exception, stack: stack.map(stackItem) }] };
    },
    getnep17transfers(address, start, end) {
      const side = (own: string, other: string) =>
        node.transfers
          .filter((one) => addressOf(one[own]) === address)
          .filter(({ block }) => timeOf(block) >= start && timeOf(block) <= end)
          .slice(0, 1000)
          .map((one) => ({
            ...{ timestamp: timeOf(one.block), blockindex: one.block, txhash: one.hash },
            ...{ assethash: one.contract, amount: `${one.amount}` },
            transferaddress: addressOf(one[other]) ?? undefined,
          }));
      return { address, sent: side('from', 'to'), received: side('to', 'from') };
    },
  };

  const server = await listenRpc((method, params) =>
    (node.overrides[method] ?? methods[method] ?? lacking)(...params),
  );
  return Object.assign(node, server);
}

/** An override, for a node without some plug-in. */
export function lacking() {
  throw rpcError(-32601, 'Method not found');
}
