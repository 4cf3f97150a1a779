// One call, as rows of a review.
import { formatAmount, type Unit } from '../../model/amount.ts';
import type { Hex } from '../../model/fields.ts';
import type { Row } from '../../model/review.ts';
import { toAddress } from './address.ts';
import type { Argument } from './arguments.ts';
import { decodeHash, toText } from './bytes.ts';
import { contractName } from './scopes.ts';
import type { Call } from './script.ts';
import { transferOf } from './transfer.ts';

export const AMOUNT = 'Amount';

const listRows = (items: Argument[]): Row[] =>
  items.map((item, at) => argumentRow(`${at + 1}`, item));

function argumentRow(name: string, argument: Argument): Row {
  const label = `${name} (${argument.type})`;
  const group = (rows: Row[]): Row => (rows.length ? { label, rows } : { label, text: 'Empty' });
  switch (argument.type) {
    case 'Null':
      return { label: name, text: 'Null' };
    case 'Boolean':
    case 'Integer':
      return { label, text: `${argument.value}` };
    case 'String':
      return { label, text: toText(argument.bytes) };
    case 'Hash160': {
      // It may be an account, known by its address, or a contract, known by its hash.
      const hash = decodeHash(argument.bytes);
      return group([
        { label: 'Address', address: toAddress(hash) },
        { label: 'Hash', text: contractName(hash) },
      ]);
    }
    case 'Hash256':
      return { label, text: decodeHash(argument.bytes) };
    case 'Array':
      return group(listRows(argument.items));
    case 'Map':
      return group(
        argument.entries.flatMap(({ key, value }) => [
          argumentRow('Key', key),
          argumentRow('Value', value),
        ]),
      );
    default:
      return { label, text: argument.bytes };
  }
}

export function callRows(call: Call, own: Hex, unitOf: (contract: Hex) => Unit): Row[] {
  const { contract, operation, args } = call;
  const target = [
    { label: 'Contract', text: contractName(contract) },
    { label: 'Method', text: operation },
  ];
  const transfer = transferOf(call);
  if (!transfer)
    return [...target, ...(args.length ? [{ label: 'Arguments', rows: listRows(args) }] : [])];
  const data = args.slice(3).filter(({ type }) => type !== 'Null');
  return [
    ...(transfer.from === own ? [] : [{ label: 'From', address: toAddress(transfer.from) }]),
    { label: 'To', address: toAddress(transfer.to) },
    { label: AMOUNT, text: formatAmount({ ...unitOf(contract), value: transfer.amount }) },
    ...target,
    ...data.map((argument) => argumentRow('Data', argument)),
  ];
}
