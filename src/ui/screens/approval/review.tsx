// Draws any family's Review.

import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { formatAmount } from '../../../model/amount.ts';
import type { Network } from '../../../model/network.ts';
import { asIs, type Limit, type Review, type Row, type Warning } from '../../../model/review.ts';
import { spellAddress } from '../../../model/spelling.ts';
import { brief, visible } from '../../../model/visible.ts';
import { say } from '../../../model/words/say.ts';
import { GroupedAddress } from '../../components/address.tsx';
import { Identicon } from '../../components/identicon.tsx';
import { lazy } from '../../components/lazy.tsx';
import { WarningBox } from '../../components/messages.tsx';
import { englishOf, textOf } from '../../words.ts';
import { Changes } from './changes.tsx';
import { ExactAmount } from './exact-amount.tsx';
import type { LimitControl } from './limit-editor.tsx';
import { t } from './words.ts';
import './review.css';

const LimitEditor = lazy(async () => (await import('./limit-editor.tsx')).LimitEditor);

/** Past these, the rest waits for a press, so that a huge request cannot freeze the window. */
const FIRST_CHARACTERS = 10_000;
const FIRST_ROWS = 100;
/** Longer text goes under its label, and still longer text in a box that scrolls. */
const BESIDE_CHARACTERS = 44;
const INLINE_CHARACTERS = 140;
/** Typed data's labels are the site's. The raw data has them whole. */
const LABEL_CHARACTERS = 256;
const FIRST_CHANGES = { ofPayment: 3, ofCall: 8 };

export function MessageBox({ text, label }: { text: string; label: string }): VNode {
  const [isWhole, setWhole] = useState(text.length <= FIRST_CHARACTERS);
  return (
    <>
      <section class="message" aria-label={label} tabIndex={0} data-testid="message">
        {visible(isWhole ? text : text.slice(0, FIRST_CHARACTERS), { multiline: true })}
      </section>
      {!isWhole && (
        <button type="button" class="small" onClick={() => setWhole(true)}>
          {t('approval.moreCharacters', { count: text.length - FIRST_CHARACTERS })}
        </button>
      )}
    </>
  );
}

function RowView({ row, network }: { row: Row; network: Network | undefined }): VNode {
  const label = brief(textOf(row.label), LABEL_CHARACTERS);
  const entry = (kind: string, value: ComponentChildren, aside?: ComponentChildren): VNode => (
    <div class={`row ${kind}`} data-testid="row" data-label={englishOf(row.label)}>
      <dt>
        {label}
        {aside}
      </dt>
      <dd>{value}</dd>
    </div>
  );
  if ('rows' in row) return entry('block group', <Rows rows={row.rows} network={network} />);
  if ('address' in row) {
    return entry(
      'block',
      <span class="line">
        <Identicon address={row.address} />
        <GroupedAddress spelt={spellAddress(row.address, network?.spelling)} />
      </span>,
      row.name && (
        <bdi class="named" data-testid="address-name">
          {visible(textOf(row.name))}
        </bdi>
      ),
    );
  }
  if ('message' in row) return entry('block', <MessageBox text={row.message} label={label} />);
  const text = 'text' in row ? textOf(row.text) : formatAmount(row.amount);
  if (text.length > INLINE_CHARACTERS)
    return entry('block', <MessageBox text={text} label={label} />);
  const value = 'amount' in row ? <ExactAmount amount={row.amount} /> : visible(text);
  return entry(text.length > BESIDE_CHARACTERS ? 'block' : '', <bdi>{value}</bdi>);
}

function Rows({ rows, network }: { rows: Row[]; network: Network | undefined }): VNode {
  const [isWhole, setWhole] = useState(false);
  const shown = isWhole ? rows : rows.slice(0, FIRST_ROWS);
  return (
    <>
      <dl>
        {shown.map((row, index) => (
          <RowView key={index} row={row} network={network} />
        ))}
      </dl>
      {shown.length < rows.length && (
        <button type="button" class="small" onClick={() => setWhole(true)}>
          {t('approval.moreRows', { count: rows.length - shown.length })}
        </button>
      )}
    </>
  );
}

const rankOf = ({ level, isRemark }: Warning): number =>
  level === 'danger' ? 0 : isRemark ? 2 : 1;

/** The gravest first. */
export const warningsOf = ({ warnings = [] }: Review): Warning[] =>
  warnings.toSorted((a, b) => rankOf(a) - rankOf(b));

export function Warnings({ warnings }: { warnings: Warning[] }): VNode {
  return (
    <>
      {warnings.map((warning, index) => (
        <WarningBox key={index} {...warning} />
      ))}
    </>
  );
}

/** Once opened, the editor stays: an amount that was typed must not be forgotten out of sight. */
function LimitDetails({ limits, ...control }: LimitControl & { limits: Limit[] }): VNode | null {
  const [opened, setOpened] = useState<Limit[]>();
  const shown = limits.length > 0 ? limits : opened;
  if (!shown) return null;
  return (
    <details onToggle={() => setOpened(shown)}>
      <summary data-testid="edit-limit">{t('approval.lowerAmount')}</summary>
      {opened && <LimitEditor {...control} limits={shown} />}
    </details>
  );
}

function RawData({ raw }: { raw: string }): VNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary data-testid="raw">{t('approval.rawData')}</summary>
      {isOpen && <MessageBox text={raw} label={t('approval.rawData')} />}
    </details>
  );
}

interface Props {
  review: Review;
  network: Network | undefined;
  signer?: { address: string; name?: string };
  namesNetwork: boolean;
  /** Follows the rows, which end with the fee. */
  feeControl: ComponentChildren;
  limitControl: LimitControl;
  children: ComponentChildren;
}

export function ReviewBody({
  review,
  network,
  signer,
  namesNetwork,
  feeControl,
  limitControl,
  children,
}: Props): VNode {
  const { changes = [], limits = [], rows, raw } = review;
  const warnings = warningsOf(review);
  const dangers = warnings.filter(({ level }) => level === 'danger');
  const keyRows = rows.filter(({ isKey }) => isKey);
  const isPayment = keyRows.some((row) => 'address' in row && row.isRecipient);
  const context: Row[] = [];
  if (namesNetwork && network)
    context.push({ label: say('label.network'), text: asIs(network.name) });
  if (signer) {
    const { name, address } = signer;
    context.push({
      label: name === undefined ? say('label.signedByYou') : say('label.signedBy', { name }),
      address,
    });
  }
  const panel = (group: Row[]): VNode | false =>
    group.length > 0 && (
      <div class="panel rows">
        <Rows rows={group} network={network} />
      </div>
    );

  return (
    <>
      {/* Only one goes first, so that dangers cannot push the amount and the recipient away. */}
      <Warnings warnings={dangers.slice(0, 1)} />
      {changes.length + keyRows.length > 0 && (
        <div class="panel rows gist">
          {changes.length > 0 && (
            <Changes changes={changes} first={FIRST_CHANGES[isPayment ? 'ofPayment' : 'ofCall']} />
          )}
          {keyRows.length > 0 && <Rows rows={keyRows} network={network} />}
        </div>
      )}
      <Warnings warnings={dangers.slice(1)} />
      <LimitDetails {...limitControl} limits={limits} />
      <Warnings warnings={warnings.slice(dangers.length)} />
      {children}
      {panel(rows.filter(({ isKey }) => !isKey))}
      {feeControl}
      {panel(context)}
      {raw && <RawData raw={raw} />}
    </>
  );
}
