// One call, as rows of a review.

import type { Unit } from '../../model/amount.ts';
import type { Hex } from '../../model/fields.ts';
import type { Row } from '../../model/review.ts';
import { asIs, recipientRow, type Shown } from '../../model/review.ts';
import { say } from '../../model/words/say.ts';
import { toAddress } from './address.ts';
import type { Argument } from './arguments.ts';
import { decodeHash, toText } from './bytes.ts';
import { contractName } from './scopes.ts';
import type { Call } from './script.ts';
import { transferOf } from './transfer.ts';

const listRows = (items: Argument[]): Row[] =>
  items.map((item, at) => argumentRow(asIs(at + 1), item));

function argumentRow(name: Shown, argument: Argument): Row {
  const label = say('label.typed', { name, type: argument.type });
  const group = (rows: Row[]): Row =>
    rows.length ? { label, rows } : { label, text: say('review.empty') };
  switch (argument.type) {
    case 'Null':
      return { label: name, text: asIs('Null') };
    case 'Boolean':
    case 'Integer':
      return { label, text: asIs(argument.value) };
    case 'String':
      return { label, text: asIs(toText(argument.bytes)) };
    case 'Hash160': {
      // It may be an account, known by its address, or a contract, known by its hash.
      const hash = decodeHash(argument.bytes);
      return group([
        { label: say('label.address'), address: toAddress(hash) },
        { label: say('label.hash'), text: contractName(hash) },
      ]);
    }
    case 'Hash256':
      return { label, text: asIs(decodeHash(argument.bytes)) };
    case 'Array':
      return group(listRows(argument.items));
    case 'Map':
      return group(
        argument.entries.flatMap(({ key, value }) => [
          argumentRow(say('label.key'), key),
          argumentRow(say('label.value'), value),
        ]),
      );
    default:
      return { label, text: asIs(argument.bytes) };
  }
}

export function callRows(
  call: Call,
  own: Hex,
  unitOf: (contract: Hex) => Unit,
  showsAmount = true,
): Row[] {
  const { contract, operation, args } = call;
  const target = [
    { label: say('label.contract'), text: contractName(contract) },
    { label: say('label.method'), text: asIs(operation) },
  ];
  const transfer = transferOf(call);
  if (!transfer)
    return [
      ...target,
      ...(args.length ? [{ label: say('label.arguments'), rows: listRows(args) }] : []),
    ];
  const data = args.slice(3).filter(({ type }) => type !== 'Null');
  return [
    ...(transfer.from === own
      ? []
      : [{ label: say('label.from'), address: toAddress(transfer.from) }]),
    recipientRow(toAddress(transfer.to)),
    ...(showsAmount
      ? [{ label: say('label.amount'), amount: { ...unitOf(contract), value: transfer.amount } }]
      : []),
    ...target,
    ...data.map((argument) => argumentRow(say('label.data'), argument)),
  ];
}
