// Holds what Valise has stored against what the chain did.
import { strict as assert } from 'node:assert';

const isMined = ({ status }) => status === 'confirmed' || status === 'failed';
const firstIdOf = ({ id, speedsUp, cancels }) => cancels ?? speedsUp ?? id;

/** What must hold of a record at the moment that it is written. */
export function auditRecord({ chain, refusals, troubled, computer, face }, record, before) {
  const { id, hash, status, loss } = record;
  if (record.wasUnsent || record.problem) troubled.add(firstIdOf(record));
  // A try that was outbid also loses to whatever spends the winner's change.
  if (face.hasChange && firstIdOf(record) !== id) troubled.add(firstIdOf(record));
  const rows = computer.rowsOf('activity');
  if (!before)
    assert(
      rows.every(({ createdAt }) => createdAt < record.createdAt),
      `${id} is listed before an earlier one`,
    );
  if (before && !before.open) assert.equal(status, before.status, `${id} changed after its end`);
  if (isMined(record)) assert(chain.everMined.has(hash), `${id} is shown as mined, and never was`);
  if (status === 'refused') assert(refusals.has(hash), `${id} is shown as refused, and was not`);
  if (status === 'expired') {
    const holdsIt = (blocks) => blocks.at(-1).mined.some((tx) => tx.hash === hash);
    const stands = chain.blocks.some((block) => `0x${block.hash}` === loss.blockHash);
    assert(!stands || !chain.past.every(holdsIt), `${id} is shown as expired, and was mined`);
  }
  if (status !== 'replaced') return;
  assert(chain.everMined.has(loss.by), `${id} is shown as replaced, and by nothing`);
  // Two payments that were both reported as sent must never have been given one place.
  const winners = rows.filter((other) => other.hash === loss.by && other.id !== id);
  const isExcused = (other) =>
    firstIdOf(other) === firstIdOf(record) ||
    [other, record].some((one) => troubled.has(firstIdOf(one)));
  if (face.stranger && !face.letExpire && winners.length > 0)
    assert(winners.some(isExcused), `${id} was given the place of ${winners[0].id}`);
  troubled.add(firstIdOf(record));
}

/** What must hold once everything has ended. */
export function auditEnd({ chain, computer, face, wanted, owed }) {
  const mined = chain.mined().filter(({ isStranger }) => !isStranger);
  const timesPaid = (amount) =>
    mined.filter((tx) => tx.amount === BigInt(amount) * face.unit).length;
  for (const [amount, times] of wanted) {
    assert(timesPaid(amount) <= times, `${amount} was paid twice`);
    if (owed.includes(amount))
      assert.equal(timesPaid(amount), times, `${amount} is shown as paid, and is not`);
  }

  const shown = computer.rowsOf('activity').filter(isMined);
  for (const tx of mined) {
    const count = shown.filter(({ hash }) => hash === tx.hash).length;
    assert(count > 0, `${tx.hash} was mined, and is shown as not sent`);
    assert(count < 2, `${tx.hash} is shown as paying two things`);
  }
  assert.equal(shown.length, mined.length, 'something is shown as mined, and is not');

  const paid = computer.rowsOf('ledger').filter(({ state }) => state === 'paid');
  for (const { hash, payments } of paid) {
    const tx = mined.find((one) => one.hash === hash);
    assert.equal(tx?.amount, payments[0].value, `${payments[0].id} is marked paid, and is not`);
  }
  assert.equal(new Set(paid.map(({ hash }) => hash)).size, paid.length, 'one hash paid twice');
}
