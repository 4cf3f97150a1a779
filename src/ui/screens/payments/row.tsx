// One payment in the table, with the earlier ones that it clashes with in the same columns below it.
import { type ComponentChild, Fragment, type VNode } from 'preact';
import type { Clash, Earlier } from '../../../features/payment-files/clash.ts';
import type { Payer } from '../../../features/payment-files/payer.ts';
import type { Row } from '../../../features/payment-files/rows.ts';
import { whenOf } from '../../../features/payment-files/verdict.ts';
import type { Network } from '../../../model/network.ts';
import { spellAddress } from '../../../model/spelling.ts';
import { visible } from '../../../model/visible.ts';
import { Choice } from '../../components/choice.tsx';
import { textOf } from '../../words.ts';
import { AssignAccount } from './assign.tsx';
import { t } from './words.ts';

/** The latest so many are shown. */
const MOST_EARLIER = 3;
/** No true amount is longer, and what is not an amount may wrap. */
const LONGEST_FIGURE = 48;

export interface RowActions {
  payer: Payer;
  /** The tokens of the future payments that are to be paid now. */
  ticked: ReadonlySet<string>;
  onTick(tokens: string[], isTicked: boolean): void;
  onAccept(rows: Row[], isAccepted: boolean): void;
  /** The place of the row whose account is being given to a contact. */
  assigning: number | undefined;
  onAssigning(place: number | undefined): void;
}

type Details = Record<'id' | 'date' | 'creditor' | 'amount', string>;

function detailsOf({ payment, instruction }: Partial<Row>, { spelling }: Network): Details {
  const { id = '', date = '', creditor = '', amount, currency } = payment ?? instruction ?? {};
  const spelt = payment ? spellAddress(creditor, spelling) : creditor;
  return { id, date, creditor: spelt, amount: `${amount} ${currency}` };
}

function hashView(hash: string, explorer: string | undefined): VNode {
  const short = `${hash.slice(0, 10)}…${hash.slice(-6)}`;
  if (!explorer) return <span class="address">{short}</span>;
  return (
    <a class="address" href={explorer + hash} target="_blank" rel="noreferrer">
      {short}
    </a>
  );
}

/** What differs from `other` is marked. */
function cells(details: Details, name = '', other = details): VNode {
  const show = (part: keyof Details): ComponentChild =>
    details[part] === other[part] ? visible(details[part]) : <mark>{visible(details[part])}</mark>;
  return (
    <>
      <td class="id">
        <bdi>{show('id')}</bdi>
        <span class={details.date.length > 10 ? 'hint' : 'hint day'}>{show('date')}</span>
      </td>
      <td class="creditor">
        {name && <bdi>{visible(name)}</bdi>}
        <span class="address hint">{show('creditor')}</span>
      </td>
      <td class={visible(details.amount).length > LONGEST_FIGURE ? undefined : 'number'}>
        <bdi>{show('amount')}</bdi>
      </td>
    </>
  );
}

function earlierView({ payment, entry, place = 0 }: Earlier, later: Details, payer: Payer): VNode {
  const { id: networkId, explorerTxUrl } = payer.network;
  const key = entry?.state === 'paid' ? 'payFile.clash.paid' : 'payFile.clash.sent';
  const explorer = entry?.networkId === networkId ? explorerTxUrl : undefined;
  return (
    <tr key={payment.token} class="beside" data-testid="earlier-payment">
      <td class="place" />
      {cells(detailsOf({ payment }, payer.network), '', later)}
      <td class="verdict">
        <span class="hint">
          {entry ? t(key, { when: whenOf(entry, payer) }) : t('payFile.clash.above', { place })}
        </span>
        {entry?.hash && hashView(entry.hash, explorer)}
      </td>
    </tr>
  );
}

const wide = (content: ComponentChild): VNode => (
  <tr class="beside">
    <td colSpan={5}>{content}</td>
  </tr>
);

function clashView(row: Row, { earlier, isAccepted }: Clash, actions: RowActions): VNode {
  const later = detailsOf(row, actions.payer.network);
  const count = earlier.length - MOST_EARLIER;
  const byAge = earlier.toSorted((a, b) => (b.entry?.createdAt ?? 0) - (a.entry?.createdAt ?? 0));
  // Those of its own day come first, as it is likeliest to repeat one of them.
  const isSameDay = ({ payment }: Earlier): number => Number(payment.date === later.date);
  const shown = byAge.sort((a, b) => isSameDay(b) - isSameDay(a)).slice(0, MOST_EARLIER);
  return (
    <>
      {shown.map((one) => earlierView(one, later, actions.payer))}
      {wide(
        <>
          {earlier.length === 0 && <span class="hint">{t('payFile.clash.unknown')}</span>}
          {count > 0 && <span class="hint">{t('payFile.clash.more', { count })}</span>}
          <Choice
            testId="accept-id"
            checked={isAccepted}
            onChange={(isChecked) => actions.onAccept([row], isChecked)}
          >
            {t('payFile.clash.accept', { place: row.place })}
          </Choice>
        </>,
      )}
    </>
  );
}

export function rowView(row: Row, actions: RowActions): VNode {
  const { place, instruction, payment, status, hash, clash, unknownAccount } = row;
  const { network } = actions.payer;
  const notes = [row.note, row.doubt].flatMap((text) => (text ? visible(textOf(text)) : []));
  const isAssigning = unknownAccount !== undefined && actions.assigning === place;
  return (
    <Fragment key={place}>
      <tr
        data-testid="payment-row"
        data-status={status}
        data-token={payment?.token}
        data-hash={hash}
      >
        <td class="place muted">{place}</td>
        {cells(detailsOf(row, network), instruction.name)}
        <td class="verdict">
          <span class="status">{t(`payFile.status.${status}`)}</span>{' '}
          {hash && hashView(hash, row.isElsewhere ? undefined : network.explorerTxUrl)}
          {notes.length > 0 && <span class="hint">{notes.join(' ')}</span>}
          {status === 'future' && payment && (
            <Choice
              testId="pay-early"
              checked={actions.ticked.has(payment.token)}
              onChange={(isTicked) => actions.onTick([payment.token], isTicked)}
            >
              {t('payFile.table.payEarly')}
            </Choice>
          )}
          {unknownAccount && (
            <button
              type="button"
              class="small"
              data-testid="assign"
              aria-expanded={isAssigning}
              onClick={() => actions.onAssigning(isAssigning ? undefined : place)}
            >
              {t('payFile.assign.open')}
            </button>
          )}
        </td>
      </tr>
      {clash && clashView(row, clash, actions)}
      {isAssigning &&
        wide(
          <AssignAccount
            {...{ account: unknownAccount, name: instruction.name, network }}
            onDone={() => actions.onAssigning(undefined)}
          />,
        )}
    </Fragment>
  );
}
