// A chain and a pool that take a transaction only by Dogecoin Core's rules.
import { addressOf, bitcoin, madeUp, unlocks } from './sdk.ts';

const RELAY_RATE = 100;
const MINING_RATE = 1000;
const HARD_DUST = 100_000;
const SOFT_DUST = 1_000_000;
const MATURITY = 240;
const MAX_ANCESTORS = 25;
const INCREMENTAL_RATE = 10;

export class Refusal extends Error {}

const isMemo = ({ script }) => script[0] === bitcoin.opcodes.OP_RETURN;
const total = (outputs) => outputs.reduce((sum, { value }) => sum + value, 0);
export const sourceOf = ({ hash }) => Buffer.from(hash).reverse().toString('hex');

export function createLedger(network) {
  /** By id, oldest first. One with no `block` is in the pool. */
  const entries = new Map();
  const outputAt = (input) => entries.get(sourceOf(input))?.transaction.outs[input.index];
  const spenderOf = (txid: string, index: number) =>
    [...entries.values()].find(({ transaction }) =>
      transaction.ins.some((input) => sourceOf(input) === txid && input.index === index),
    );
  const confirmationsOf = ({ block }) => (block ? ledger.height - block + 1 : 0);
  const depthOf = ({ ins }) =>
    1 +
    Math.max(
      ...ins.map((input) => {
        const parent = entries.get(sourceOf(input));
        return parent.block ? 0 : depthOf(parent.transaction);
      }),
    );

  function feeAt(rate: number, transaction) {
    const dust = transaction.outs.filter((output) => !isMemo(output) && output.value < SOFT_DUST);
    return transaction.byteLength() * rate + dust.length * SOFT_DUST;
  }

  function faultOf(transaction, raw: string) {
    if (entries.has(transaction.getId())) return 'txn-already-known';
    if (raw.length / 2 >= 100_000) return 'tx-size';
    if (transaction.outs.some((output) => !isMemo(output) && output.value < HARD_DUST))
      return 'dust';
    if (transaction.outs.some((output) => isMemo(output) && output.script.length > 83))
      return 'scriptpubkey';
    const names = transaction.ins.map((input) => `${sourceOf(input)}:${input.index}`);
    if (new Set(names).size < names.length) return 'bad-txns-inputs-duplicate';
    for (const [at, input] of transaction.ins.entries()) {
      const source = entries.get(sourceOf(input));
      if (!outputAt(input)) return 'Missing inputs';
      const rival = spenderOf(sourceOf(input), input.index);
      if (rival?.block) return 'bad-txns-inputs-spent';
      if (rival?.transaction.ins.every(({ sequence }) => sequence >= 0xffff_fffe))
        return 'txn-mempool-conflict';
      if (source.transaction.isCoinbase() && confirmationsOf(source) < MATURITY)
        return 'bad-txns-premature-spend-of-coinbase';
      if (!unlocks(raw, at, outputAt(input).script)) return 'mandatory-script-verify-flag-failed';
    }
    if (depthOf(transaction) > MAX_ANCESTORS) return 'too-long-mempool-chain';
    return undefined;
  }

  const withDescendants = (entry) => [
    entry,
    ...entry.transaction.outs.flatMap((_output, at) => {
      const child = spenderOf(entry.txid, at);
      return child ? withDescendants(child) : [];
    }),
  ];

  /** Drops what it replaces, or throws why it may not. */
  function replace(transaction, fee: number) {
    const rivals = transaction.ins.flatMap(
      (input) => spenderOf(sourceOf(input), input.index) ?? [],
    );
    if (rivals.length === 0) return;
    const parents = rivals.flatMap((rival) => rival.transaction.ins.map(sourceOf));
    if (
      transaction.ins
        .map(sourceOf)
        .some((txid) => !parents.includes(txid) && !entries.get(txid).block)
    )
      throw new Refusal('replacement-adds-unconfirmed');
    const bytes = transaction.byteLength();
    const dropped = [...new Set(rivals.flatMap(withDescendants))];
    const least = dropped.reduce((sum, one) => sum + one.fee, bytes * INCREMENTAL_RATE);
    if (fee < least || rivals.some((one) => fee / bytes <= one.fee / one.transaction.byteLength()))
      throw new Refusal('insufficient fee');
    for (const { txid } of dropped) entries.delete(txid);
  }

  const ledger = {
    height: 5_000_000,
    entries,
    /** Every transaction that was taken, in order. */
    accepted: [],
    /** Whether each is mined as it comes. */
    isMining: true,
    outputAt,
    spenderOf,
    confirmationsOf,
    timeOf: (block: number) => 1_386_325_540 + block * 60,
    hashOf: (block: number) => `${block}`.padStart(64, 'b'),
    owns: (address: string, output) =>
      Boolean(output) && addressOf(output.script, network) === address,

    /** Pays an address each of the values, in one transaction. */
    fund(address: string, values: number[], { isMined = true, isReward = false } = {}) {
      const payments = values.map((value) => [address, value]);
      const transaction = madeUp(payments, { isReward });
      const block = isMined ? ++ledger.height : undefined;
      entries.set(transaction.getId(), { txid: transaction.getId(), transaction, block });
      return transaction;
    },

    accept(raw: string) {
      const transaction = bitcoin.Transaction.fromHex(raw);
      const fault = faultOf(transaction, raw);
      if (fault) throw new Refusal(fault);
      const fee = total(transaction.ins.map(outputAt)) - total(transaction.outs);
      if (fee < feeAt(RELAY_RATE, transaction)) throw new Refusal('insufficient priority');
      replace(transaction, fee);
      const entry = { txid: transaction.getId(), transaction, fee };
      entries.set(entry.txid, entry);
      ledger.accepted.push(entry);
      if (ledger.isMining) ledger.mine();
      return entry.txid;
    },

    /** Miners pass over what pays less than the recommended fee. */
    mine() {
      ledger.height++;
      for (const entry of entries.values()) {
        if (entry.fee === undefined || entry.fee >= feeAt(MINING_RATE, entry.transaction))
          entry.block ??= ledger.height;
      }
    },

    /** Newest first, each with what it gave to the address and took from it. */
    historyOf: (address: string) =>
      [...entries.values()]
        .map((entry) => ({
          ...entry,
          gained: total(entry.transaction.outs.filter((output) => ledger.owns(address, output))),
          spent: total(
            entry.transaction.ins.map(outputAt).filter((one) => ledger.owns(address, one)),
          ),
        }))
        .filter(({ gained, spent }) => gained || spent)
        .sort((a, b) => (b.block ?? 1e9) - (a.block ?? 1e9)),

    balanceOf: (address: string) =>
      ledger.historyOf(address).reduce((sum, { gained, spent }) => sum + gained - spent, 0),
  };
  return ledger;
}
