// Just enough of NeoVM to run contract calls, over scripts that neon-core has split into opcodes.
import { GAS, NEO, sc, tx, u } from './sdk.ts';

export const GOLD = `0x${'60'.repeat(19)}1d`;
/** A token that calls itself GAS. */
export const FAKE_GAS = `0x${'fa'.repeat(19)}ce`;
export const KITTIES = `0x${'ca'.repeat(19)}75`;
/** `buy(who, gas)` takes GAS and gives as many units of GOLD. `list()` gives an iterator. */
export const SHOP = `0x${'5b'.repeat(19)}09`;
export const CALL_PRICE = 997_775n;
/** The one registered candidate. */
export const CANDIDATE = '02749bc512e7d7c61dd42f1fb5737230be44cc4c7d72b2e7ea3b8a35a75661cf2f';

export const TOKENS = {
  [GAS]: ['GAS', 8n],
  [NEO]: ['NEO', 0n],
  [GOLD]: ['GOLD', 6n],
  [FAKE_GAS]: ['GAS', 8n],
  [KITTIES]: ['KITTY', 0n],
};

const hashIn = (bytes: Buffer) => `0x${u.reverseHex(bytes.toString('hex'))}`;

export function stackItem(value) {
  if (value === null) return { type: 'Any' };
  if (typeof value === 'bigint') return { type: 'Integer', value: `${value}` };
  if (typeof value === 'boolean') return { type: 'Boolean', value };
  if (Buffer.isBuffer(value)) return { type: 'ByteString', value: value.toString('base64') };
  return Array.isArray(value) ? { type: 'Array', value: value.map(stackItem) } : value;
}

/** Changes a copy of `before`, which maps "contract holder" to a balance, and also holds each
 * holder's "vote" and "unclaimed" GAS. */
export function run(script: string, signers, before: Map<string, bigint>) {
  const balances = new Map(before);
  const [stack, transfers] = [[], []];
  let gas = 0n;
  const held = (token, holder) => balances.get(`${token} ${holder}`) ?? 0n;

  function move(contract, from, to, amount) {
    if (held(contract, from) < amount) return false;
    balances.set(`${contract} ${from}`, held(contract, from) - amount);
    balances.set(`${contract} ${to}`, held(contract, to) + amount);
    transfers.push({ contract, from, to, amount });
    if (contract !== NEO) return true;
    for (const holder of [from, to]) payOut(holder);
    if (held(NEO, from) === 0n) balances.delete(`vote ${from}`);
    return true;
  }
  function payOut(holder) {
    const amount = held('unclaimed', holder);
    if (amount === 0n) return;
    balances.delete(`unclaimed ${holder}`);
    balances.set(`${GAS} ${holder}`, held(GAS, holder) + amount);
    transfers.push({ contract: GAS, to: holder, amount });
  }
  function vote(voter, key) {
    const isCandidate = !key || key.toString('hex') === CANDIDATE;
    if (!isWitness(voter, NEO, true) || held(NEO, voter) === 0n || !isCandidate) return false;
    balances.set(`vote ${voter}`, key);
    payOut(voter);
    return true;
  }
  function accountState(holder) {
    const fields = [held(NEO, holder), 1n, balances.get(`vote ${holder}`) ?? null, 0n];
    return fields[0] ? { type: 'Struct', value: fields.map(stackItem) } : null;
  }
  function isWitness(account, contract, isEntry) {
    const signer = signers.find((one) => one.account.equals(account.slice(2)));
    return Boolean(
      signer?.scopes & tx.WitnessScope.Global ||
        (isEntry && signer?.scopes & tx.WitnessScope.CalledByEntry) ||
        signer?.allowedContracts.some((allowed) => allowed.equals(contract.slice(2))),
    );
  }
  function call(contract, method, args) {
    gas += CALL_PRICE;
    const [symbol, decimals] = TOKENS[contract] ?? [];
    if (symbol && method === 'symbol') return Buffer.from(symbol);
    if (symbol && method === 'decimals') return decimals;
    if (symbol && method === 'balanceOf') return held(contract, hashIn(args[0]));
    if (symbol && method === 'transfer') {
      const [from, to] = args.slice(0, 2).map(hashIn);
      return isWitness(from, contract, true) && move(contract, from, to, args[2]);
    }
    if (contract === NEO && method === 'vote') return vote(hashIn(args[0]), args[1]);
    if (contract === NEO && method === 'getAccountState') return accountState(hashIn(args[0]));
    if (contract === SHOP && method === 'isOpen') return false;
    if (contract === SHOP && method === 'list')
      return { type: 'InteropInterface', interface: 'IIterator', id: 'iterator-1' };
    if (contract !== SHOP || method !== 'buy')
      throw new Error(`System.Contract.Call failed: method not found: ${method}/${args.length}`);
    const buyer = hashIn(args[0]);
    if (!isWitness(buyer, GAS, false) || !move(GAS, buyer, SHOP, args[1]))
      throw new Error('Not paid.');
    return move(GOLD, SHOP, buyer, args[1]);
  }

  try {
    for (const token of sc.OpToken.fromScript(script)) {
      const name = sc.OpCode[token.code];
      const popMany = (each) => stack.splice(stack.length - 1 - Number(stack.at(-1)) * each);
      if (name.startsWith('PUSHDATA')) stack.push(Buffer.from(token.params ?? '', 'hex'));
      else if (name.startsWith('PUSHINT'))
        stack.push(BigInt(u.BigInteger.fromTwos(token.params, true).toString()));
      else if (/^PUSH(M1|\d+)$/.test(name)) stack.push(BigInt(token.code - sc.OpCode.PUSH0));
      else if (name === 'PUSHT' || name === 'PUSHF') stack.push(name === 'PUSHT');
      else if (name === 'PUSHNULL') stack.push(null);
      else if (name === 'NEWARRAY0') stack.push([]);
      else if (name === 'PACK') stack.push(popMany(1).reverse().slice(1));
      else if (name === 'PACKMAP') stack.push(popMany(2));
      else if (name === 'ASSERT') {
        if (!stack.pop()) throw new Error('at instruction 88 (ASSERT): ASSERT failed');
      } else if (token.params === sc.InteropServiceCode.SYSTEM_CONTRACT_CALL) {
        const [args, , method, contract] = stack.splice(-4);
        stack.push(call(hashIn(contract), method.toString(), args));
      } else throw new Error(`The stand-in has no ${name}.`);
    }
    return { state: 'HALT', exception: null, gas, stack, transfers, balances };
  } catch ({ message }) {
    return { state: 'FAULT', exception: message, gas, stack: [], transfers: [], balances: before };
  }
}

export function notification({ contract, from, to, amount }) {
  const party = (hash) => (hash ? Buffer.from(u.reverseHex(hash.slice(2)), 'hex') : null);
  return { contract, eventname: 'Transfer', state: stackItem([party(from), party(to), amount]) };
}
