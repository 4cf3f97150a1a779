// A stand-in Neo node. neon-core decodes each transaction, and verifies each of its witnesses.

import { listenRpc, rpcError } from '../../system/server.ts';
import { GOLD, KITTIES, notification, run, SHOP, stackItem, TOKENS } from './ledger.ts';
import { ALICE, GAS, isWitnessed, MAINNET, NEO, ONE_GAS, sc, tx, u, wallet } from './sdk.ts';

const BYTE_PRICE = 1000n;
const SIGNATURE_PRICE = 983_520n;
const FIRST_TIME = 1_700_000_000_000;

const big = (value) => BigInt(value.toString());
const accountOf = (signer) => `0x${signer.account.toBigEndian()}`;
const addressOf = (hash?: string) => (hash ? wallet.getAddressFromScriptHash(hash.slice(2)) : null);
const namedBy = (transaction) => transaction.attributes.map(({ hash }) => hash);
const timeOf = (block: number) => FIRST_TIME + block * 3000;

function decode(base64: string) {
  const bytes = u.base642hex(base64);
  const transaction = tx.Transaction.deserialize(bytes);
  const isWhole = transaction.witnesses.length === transaction.signers.length;
  if (!isWhole || transaction.serialize(true) !== bytes) throw rpcError(-32602, 'Invalid params');
  return transaction;
}

function networkFeeOf(transaction) {
  let fee = BigInt(transaction.serialize(true).length / 2) * BYTE_PRICE;
  for (const [at, witness] of transaction.witnesses.entries()) {
    const account = accountOf(transaction.signers[at]);
    const isSound = witness.verificationScript.byteLength
      ? account === `0x${witness.scriptHash}`
      : account === SHOP;
    if (!isSound) throw rpcError(-512, `Invalid verification function of signer ${at}`);
    if (account === SHOP) continue;
    fee += SIGNATURE_PRICE + (witness.invocationScript.byteLength ? 0n : 66n * BYTE_PRICE);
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
    unclaimed: 0n,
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
          outcome = { state: 'FAULT', exception: 'Insufficient GAS.', stack: [], transfers: [] };
        node.balances = outcome.balances ?? node.balances;
        node.mined.set(hash, { ...outcome, transaction, block: node.count });
        for (const one of outcome.transfers)
          node.transfers.push({ ...one, hash, block: node.count });
      }
      node.pool.clear();
      node.count++;
    },

    reset() {
      Object.assign(node, { magic, isMining: true, overrides: {}, transfers: [], unclaimed: 0n });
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
  function minedOr(code: number, message: string, hash: string) {
    if (!node.mined.has(hash)) throw rpcError(code, message);
    return node.mined.get(hash);
  }

  const methods = {
    getversion: () => ({ useragent: '/Stand-in/', protocol: { network: node.magic } }),
    getblockcount: () => node.count,
    getblockheader: (index) => ({ index, time: timeOf(index) }),
    getblock(index) {
      if (index >= node.count) throw rpcError(-101, 'Unknown block');
      const inIt = [...node.mined].filter(([, { block }]) => block === index);
      return { index, tx: inIt.map(([hash]) => ({ hash })) };
    },
    getunclaimedgas: (address) => ({ address, unclaimed: `${node.unclaimed}` }),
    getcontractstate(hash) {
      if (!TOKENS[hash] && hash !== SHOP) throw rpcError(-102, 'Unknown contract');
      return { hash, manifest: { supportedstandards: [hash === KITTIES ? 'NEP-11' : 'NEP-17'] } };
    },
    invokescript: (script, signers = []) =>
      invoke(u.base642hex(script), signers.map(tx.Signer.fromJson)),
    invokefunction(scriptHash, operation, params) {
      const args = params.map(({ value }) => sc.ContractParam.hash160(value));
      return invoke(sc.createScript({ scriptHash, operation, args }));
    },
    traverseiterator(session, iterator, count) {
      if (session !== 'session-1' || iterator !== 'iterator-1')
        throw rpcError(-107, 'Unknown session');
      return [1n, 2n, 3n].slice(0, count).map(stackItem);
    },
    calculatenetworkfee: (base64) => ({ networkfee: `${networkFeeOf(decode(base64))}` }),

    sendrawtransaction(base64) {
      const transaction = decode(base64);
      const { signers, validUntilBlock, systemFee, networkFee } = transaction;
      const hash = `0x${transaction.hash()}`;
      if (node.mined.has(hash)) throw rpcError(-501, 'Inventory already exists');
      if (node.pool.has(hash)) throw rpcError(-503, 'Already in pool');
      if (validUntilBlock < node.count || validUntilBlock >= node.count + 5760)
        throw rpcError(-510, 'Expired transaction');
      if (
        signers.some((one, at) => accountOf(one) !== SHOP && !isWitnessed(transaction, at, magic))
      )
        throw rpcError(-508, 'Invalid signature');
      if (big(networkFee) < networkFeeOf(transaction))
        throw rpcError(-504, 'Insufficient network fee');
      if (node.held(GAS, { scriptHash: accountOf(signers[0]) }) < big(systemFee) + big(networkFee))
        throw rpcError(-511, 'Insufficient funds');
      const isRival = (other, { transaction: its }) =>
        namedBy(transaction).includes(other) || namedBy(its).includes(hash);
      const conflict = (data) => rpcError(-500, 'Unclassified inventory verification error', data);
      if ([...node.mined].some(([other, entry]) => isRival(other, entry)))
        throw conflict('blockchain: has conflicts');
      const rivals = [...node.pool].filter(([other, its]) => isRival(other, { transaction: its }));
      if (rivals.some(([, its]) => big(its.networkFee) >= big(networkFee)))
        throw conflict('mempool: has conflicts');
      for (const [other] of rivals) node.pool.delete(other);
      node.pool.set(hash, transaction);
      if (node.isMining) node.mine();
      return { hash };
    },
    getrawtransaction(hash) {
      const found = node.pool.get(hash) ?? minedOr(-103, 'Unknown transaction', hash).transaction;
      return u.hex2base64(found.serialize(true));
    },
    gettransactionheight: (hash) => minedOr(-103, 'Unknown transaction', hash).block,
    getapplicationlog(txid) {
      const { state, exception, stack } = minedOr(-105, 'Unknown script container', txid);
      return { txid, executions: [{ vmstate: state, exception, stack: stack.map(stackItem) }] };
    },
    getnep17transfers(address, start, end) {
      const side = (own: string, other: string) =>
        node.transfers
          .filter((one) => addressOf(one[own]) === address)
          .filter(({ block }) => timeOf(block) >= start && timeOf(block) < end)
          .slice(0, 1000)
          .map((one) => ({
            ...{ timestamp: timeOf(one.block), blockindex: one.block, txhash: one.hash },
            ...{ assethash: one.contract, amount: `${one.amount}` },
            transferaddress: addressOf(one[other]),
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
