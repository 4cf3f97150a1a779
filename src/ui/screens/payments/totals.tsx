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
            "The network's coin"
          ) : (
            <select
              aria-label={`The token that ${code} stands for`}
              data-testid={`map-${code}`}
              value={asset?.tokenId ?? ''}
              onChange={(event) => map(event.currentTarget.value)}
            >
              <option value="">No token chosen</option>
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
        <td class="number">{show(inFile.get(code))}</td>
        <td class="number strong">{show(toPay.get(code))}</td>
        <td class="number">
          {asset && (held === undefined ? (balances ? 'Not read' : 'Reading…') : show(held))}
          {lack > 0n && <span class="hint problem">Short by {show(lack)}</span>}
        </td>
      </tr>
    );
  }
  return (
    <>
      <section class="panel sheet" aria-label="Totals" tabIndex={0}>
        <table class="totals-table">
          <thead>
            <tr>
              <th>Currency</th>
              <th>Paid in</th>
              <th class="number">In the file</th>
              <th class="number">To pay now</th>
              <th class="number">Balance</th>
            </tr>
          </thead>
          <tbody>{codes.slice(0, MOST_CODES).map(line)}</tbody>
        </table>
      </section>
      {codes.some((code) => !assets.has(code)) && (
        <p class="hint">
          A currency is paid one for one in the token that you choose, and never converted. If it is
          not listed,{' '}
          <a href={`#/assets/add?network=${networkId}`} target="_blank" rel="noreferrer">
            add the token
          </a>{' '}
          first.
        </p>
      )}
      <ErrorMessage text={action.error} />
    </>
  );
}
