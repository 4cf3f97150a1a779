// Totals by currency against balances, and what each currency code stands for.
import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { CURRENCY_CODE, type Payer } from '../../../features/payment-files/payer.ts';
import type { Payment } from '../../../features/payment-files/payment.ts';
import type { Row } from '../../../features/payment-files/rows.ts';
import { formatAmount, sum } from '../../../model/amount.ts';
import { visible } from '../../../model/visible.ts';
import { type Balances, listTokens } from '../../../state/tokens.ts';
import { shortAddress } from '../../components/address.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { useAction, useStored } from '../../hooks.ts';
import { call } from '../../worker.ts';
import { t } from './words.ts';

/** A file with more codes than this has its columns mixed up. */
const MOST_CODES = 30;

interface Props {
  rows: Row[];
  due: Payment[];
  payer: Payer;
  /** The balances are read again when this changes. */
  moment: string;
}

function totalsBy(payments: Payment[], key: 'currency' | 'contract'): Map<unknown, bigint> {
  const groups = [...Map.groupBy(payments, (payment) => payment[key])];
  return new Map(groups.map(([name, own]) => [name, sum(own.map(({ value }) => value))]));
}

export function Totals({ rows, due, payer: { network, address, assets }, moment }: Props): VNode {
  const networkId = network.id;
  const action = useAction({ overlaps: true });
  const tokens = useStored(() => listTokens(networkId), networkId).value ?? [];
  const [balances, setBalances] = useState<Balances | 'unread'>();
  useEffect(() => {
    call('refreshBalances', { networkId, address }).then(setBalances, () => setBalances('unread'));
  }, [moment, tokens.length]);
  const { codes, inFile, toPay, drawn } = useMemo(() => {
    const spelt = new Set(rows.map(({ instruction }) => instruction.currency.toUpperCase()));
    return {
      codes: [...spelt].filter((code) => assets.has(code) || CURRENCY_CODE.test(code)),
      inFile: totalsBy(
        rows.flatMap(({ payment }) => payment ?? []),
        'currency',
      ),
      toPay: totalsBy(due, 'currency'),
      // Two codes may draw on one token.
      drawn: totalsBy(due, 'contract'),
    };
  }, [rows, due]);

  function line(code: string): VNode {
    const asset = assets.get(code);
    const show = (value = 0n): string => (asset ? visible(formatAmount({ ...asset, value })) : '');
    const known = typeof balances === 'object' ? balances : undefined;
    const held = asset?.tokenId ? known?.tokens[asset.tokenId] : known?.coin;
    const lack = asset && held !== undefined ? (drawn.get(asset.contract) ?? 0n) - held : 0n;
    const map = (tokenId: string): void =>
      action.run(() => call('mapCurrency', { networkId, code, tokenId }));
    return (
      <tr key={code} data-testid="total" data-currency={code}>
        <th scope="row">{visible(code)}</th>
        <td>
          {asset && !asset.tokenId ? (
            t('payFile.totals.coin')
          ) : (
            <select
              aria-label={t('payFile.totals.tokenFor', { code })}
              data-testid={`map-${code}`}
              value={asset?.tokenId ?? ''}
              onChange={(event) => map(event.currentTarget.value)}
            >
              <option value="">{t('payFile.totals.noToken')}</option>
              {tokens
                .filter(({ standard }) => standard === 'ERC-20')
                .map((token) => (
                  <option key={token.id} value={token.id}>
                    {visible(token.symbol)} ({shortAddress(token.address, network)})
                  </option>
                ))}
            </select>
          )}
        </td>
        <td class="number" data-heading={t('payFile.totals.inFile')}>
          {show(inFile.get(code))}
        </td>
        <td class="number strong" data-heading={t('payFile.totals.toPay')}>
          {show(toPay.get(code))}
        </td>
        <td class="number" data-heading={t('payFile.totals.balance')}>
          {asset &&
            (held === undefined
              ? t(balances ? 'payFile.totals.notRead' : 'payFile.totals.reading')
              : show(held))}
          {lack > 0n && (
            <span class="hint problem">{t('payFile.totals.short', { amount: show(lack) })}</span>
          )}
        </td>
      </tr>
    );
  }
  return (
    <>
      <section class="panel sheet" aria-label={t('payFile.totals.title')} tabIndex={0}>
        <table class="totals-table">
          <thead>
            <tr>
              <th>{t('payFile.totals.currency')}</th>
              <th>{t('payFile.totals.paidIn')}</th>
              <th class="number">{t('payFile.totals.inFile')}</th>
              <th class="number">{t('payFile.totals.toPay')}</th>
              <th class="number">{t('payFile.totals.balance')}</th>
            </tr>
          </thead>
          <tbody>{codes.slice(0, MOST_CODES).map(line)}</tbody>
        </table>
      </section>
      {codes.some((code) => !assets.has(code)) && (
        <p class="hint">
          {t.rich('payFile.totals.mapHint', {
            link: (
              <a href={`#/assets/add?network=${networkId}`} target="_blank" rel="noreferrer">
                {t('payFile.totals.addToken')}
              </a>
            ),
          })}
        </p>
      )}
      <ErrorMessage text={action.error} />
    </>
  );
}
