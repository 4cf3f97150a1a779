// What a transaction does, as far as its own fields tell: what it would do on the EVM, but for
// the ways in which Quai gives the same fields another meaning.
import { checksumAddress, stringToHex } from 'viem';
import { formatAmount, max, min, toDecimal } from '../../model/amount.ts';
import type { Hex } from '../../model/fields.ts';
import { danger, notice, type Review, type Row, type Warning } from '../../model/review.ts';
import * as evm from '../evm/describe.ts';
import type { Findings } from '../evm/preview/findings.ts';
import type { Holder, Summary } from '../shared/family.ts';
import { contractAddress, HOME_ZONE, isQiAddress, isUsableAddress, zoneOf } from './address.ts';
import type { Transaction } from './transaction.ts';

/** Where a transaction departs from its reading on the EVM. */
interface Departure {
  /** Replaces that reading. `does` completes "wants to …". */
  instead?: { does: string; title: string };
  rows?: Row[];
  warnings?: Warning[];
}

/** go-quai's `MinQuaiConversionAmount`. */
const LEAST_CONVERSION = 10n * 10n ** 18n;
/** go-quai's `MinSlip` and `MaxSlip`, in hundredths of a percent. */
const SLIPPAGE = { least: 30n, most: 9000n };
/** Sent to oneself, these bytes and an address give that address the whole balance. */
const SELF_DESTRUCT = new RegExp(`^${stringToHex('Suicide')}([0-9a-f]{40})$`);
/** `transfer`, `transferFrom` and the NFTs' `safeTransferFrom`, up to the recipient. */
const TOKEN_PAYMENT = /^0x(?:a9059cbb|(?:23b872dd|42842e0e|f242432a).{64}).{24}(.{40})/;

const WOULD_FAIL = 'It would fail, and its fee would be lost.';

function addressIn(data: Hex, pattern: RegExp): Hex | undefined {
  const digits = pattern.exec(data)?.[1];
  return digits === undefined ? undefined : checksumAddress(`0x${digits}`);
}

/** A conversion's first two bytes of data limit its loss. Without them it accepts the most. */
function slippagePercent(data: Hex): string {
  const asked = data.length < 6 ? SLIPPAGE.most : BigInt(data.slice(0, 6));
  return toDecimal(min(max(asked, SLIPPAGE.least), SLIPPAGE.most), 2);
}

function leavingDanger(to: Hex, { value, data }: Transaction): string {
  const zone = zoneOf(to);
  if (!zone)
    return `This address is in no zone of Quai: it may be meant for Ethereum or another chain. ${WOULD_FAIL}`;
  if (!isQiAddress(to))
    return `This address is in zone ${zone}, not ${HOME_ZONE}: it may be meant for another chain. If that zone is open, the QUAI moves there, where Valise cannot reach it. If not, the transfer fails and its fee is lost.`;
  if (zone !== HOME_ZONE)
    return `This address is on the Qi ledger of zone ${zone}, and QUAI converts to Qi only within ${HOME_ZONE}. ${WOULD_FAIL}`;
  if (value < LEAST_CONVERSION)
    return `This address is on the Qi ledger. Paying it converts QUAI to Qi, which takes at least 10 QUAI. ${WOULD_FAIL}`;
  return `This address is on the Qi ledger. Paying it converts the QUAI to Qi, another coin, and locks it for two weeks. Up to ${slippagePercent(data)}% of its value may be lost in the exchange. Valise does not show or spend Qi.`;
}

function leaving(to: Hex, transaction: Transaction, { network }: Holder): Departure {
  const { value, data } = transaction;
  const amount = formatAmount({ ...network.coin, value });
  const isConversion = isQiAddress(to) && zoneOf(to) === HOME_ZONE;
  const dataRows = data === '0x' ? [] : [{ label: 'Data', message: data }];
  return {
    instead: isConversion
      ? { does: `convert ${amount} to Qi`, title: 'Conversion to Qi' }
      : { does: `send ${amount} out of ${HOME_ZONE}`, title: `Sent out of ${HOME_ZONE}` },
    rows: [{ label: 'To', address: to }, ...dataRows],
    warnings: [danger(leavingDanger(to, transaction))],
  };
}

function deploying({ nonce, data, accessList = [] }: Transaction, holder: Holder): Departure {
  const address = nonce === undefined ? undefined : contractAddress(holder.address, nonce, data);
  if (!address || !isUsableAddress(address)) {
    const text = `The node may have to search for an address in ${HOME_ZONE} for this contract, and charges gas for that.`;
    return { warnings: [notice(text)] };
  }
  const isLeftOut = accessList.length > 0 && !accessList.some((tuple) => tuple.address === address);
  return {
    rows: [{ label: 'New contract', address }],
    warnings: isLeftOut ? [notice(`Its access list lacks the new contract. ${WOULD_FAIL}`)] : [],
  };
}

function departureOf(transaction: Transaction, holder: Holder): Departure {
  const { to, data } = transaction;
  if (!to) return deploying(transaction, holder);
  if (!isUsableAddress(to)) return leaving(to, transaction, holder);

  const heir = to === holder.address && addressIn(data, SELF_DESTRUCT);
  if (heir) {
    return {
      instead: { does: 'close this account and give away all its QUAI', title: 'Account closed' },
      rows: [{ label: 'Everything goes to', address: heir }],
      warnings: [
        danger(`This is Quai's self-destruct order. The whole balance goes to ${heir}, for good.`),
      ],
    };
  }
  const payee = addressIn(data, TOKEN_PAYMENT);
  if (!payee || isUsableAddress(payee)) return {};
  const text = `This looks like a token payment to ${payee}, which is not on the Quai ledger of ${HOME_ZONE}. No key could move the tokens from there.`;
  return { warnings: [danger(text)] };
}

export function summarise(transaction: Transaction, holder: Holder): Summary {
  const { summary } = evm.describe(transaction, holder);
  return { ...summary, title: departureOf(transaction, holder).instead?.title ?? summary.title };
}

export function reviewTransactions(
  transactions: Transaction[],
  holder: Holder,
  findings?: Findings,
): Review {
  const review = evm.reviewTransactions(transactions, holder, findings);
  const departures = transactions.map((transaction) => departureOf(transaction, holder));
  const warnings = [...departures.flatMap((one) => one.warnings ?? []), ...(review.warnings ?? [])];
  const [only] = departures;
  if (!only || departures.length > 1) return { ...review, warnings };
  return {
    ...review,
    headline: only.instead ? `wants to ${only.instead.does}` : review.headline,
    rows: [...(only.instead ? [] : review.rows), ...(only.rows ?? [])],
    warnings,
  };
}
