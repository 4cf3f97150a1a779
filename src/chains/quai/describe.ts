// What a transaction does, as far as its own fields tell: what it would do on the EVM, but for
// the ways in which Quai gives the same fields another meaning.

import { checksumAddress, stringToHex } from 'viem';
import { max, min, toDecimal } from '../../model/amount.ts';
import { type Fact, finding, type Report } from '../../model/facts.ts';
import type { Hex } from '../../model/fields.ts';
import { type Row, recipientRow } from '../../model/review.ts';
import { say, type Words } from '../../model/words/say.ts';
import type { Findings } from '../evm/index.ts';
import { describe as describeOnEvm, reviewTransactions as reviewOnEvm } from '../evm/index.ts';
import type { Holder, Summary } from '../shared/family.ts';
import { contractAddress, HOME_ZONE, isQiAddress, isUsableAddress, zoneOf } from './address.ts';
import type { Transaction } from './transaction.ts';

/** Where a transaction departs from its reading on the EVM. */
interface Departure {
  /** Replaces that reading. */
  instead?: { headline: Words; title: Summary['title'] };
  rows?: Row[];
  facts?: Fact[];
}

/** go-quai's `MinQuaiConversionAmount`. */
const LEAST_CONVERSION = 10n * 10n ** 18n;
/** go-quai's `MinSlip` and `MaxSlip`, in hundredths of a percent. */
const SLIPPAGE = { least: 30n, most: 9000n };
/** Sent to oneself, these bytes and an address give that address the whole balance. */
const SELF_DESTRUCT = new RegExp(`^${stringToHex('Suicide')}([0-9a-f]{40})$`);
/** `transfer`, `transferFrom` and the NFTs' `safeTransferFrom`, up to the recipient. */
const TOKEN_PAYMENT = /^0x(?:a9059cbb|(?:23b872dd|42842e0e|f242432a).{64}).{24}(.{40})/;

function addressIn(data: Hex, pattern: RegExp): Hex | undefined {
  const digits = pattern.exec(data)?.[1];
  return digits === undefined ? undefined : checksumAddress(`0x${digits}`);
}

/** A conversion's first two bytes of data limit its loss. Without them it accepts the most. */
function slippagePercent(data: Hex): string {
  const asked = data.length < 6 ? SLIPPAGE.most : BigInt(data.slice(0, 6));
  return toDecimal(min(max(asked, SLIPPAGE.least), SLIPPAGE.most), 2);
}

function leavingFinding(to: Hex, { value, data }: Transaction): Fact {
  const [zone, home] = [zoneOf(to), HOME_ZONE];
  if (!zone) return finding('finding.quaiNoZone');
  if (!isQiAddress(to)) return finding('finding.quaiOtherZone', { zone, home });
  if (zone !== home) return finding('finding.quaiOtherQi', { zone, home });
  if (value < LEAST_CONVERSION) return finding('finding.quaiSmallConversion');
  return finding('finding.quaiConversion', { percent: slippagePercent(data) });
}

function leaving(to: Hex, transaction: Transaction, { network }: Holder): Departure {
  const { value, data } = transaction;
  const amount = { ...network.coin, value };
  const isConversion = isQiAddress(to) && zoneOf(to) === HOME_ZONE;
  const dataRows = data === '0x' ? [] : [{ label: say('label.data'), message: data }];
  return {
    instead: isConversion
      ? { headline: say('quai.convert', { amount }), title: say('record.conversionToQi') }
      : {
          headline: say('quai.leave', { amount, zone: HOME_ZONE }),
          title: say('record.sentOutOfZone', { zone: HOME_ZONE }),
        },
    rows: [recipientRow(to), ...dataRows],
    facts: [leavingFinding(to, transaction), { kind: 'recipient', address: to }],
  };
}

function deploying({ nonce, data, accessList = [] }: Transaction, holder: Holder): Departure {
  const address = nonce === undefined ? undefined : contractAddress(holder.address, nonce, data);
  if (!address || !isUsableAddress(address)) {
    return { facts: [finding('finding.quaiAddressSearch', { zone: HOME_ZONE })] };
  }
  const isLeftOut = accessList.length > 0 && !accessList.some((tuple) => tuple.address === address);
  return {
    rows: [{ label: say('label.newContract'), address }],
    facts: isLeftOut ? [finding('finding.quaiContractUnlisted')] : [],
  };
}

function departureOf(transaction: Transaction, holder: Holder): Departure {
  const { to, data } = transaction;
  if (!to) return deploying(transaction, holder);
  if (!isUsableAddress(to)) return leaving(to, transaction, holder);

  const heir = to === holder.address && addressIn(data, SELF_DESTRUCT);
  if (heir) {
    return {
      instead: { headline: say('quai.close'), title: say('record.accountClosed') },
      rows: [{ label: say('label.everythingGoesTo'), address: heir }],
      facts: [finding('finding.quaiSelfDestruct', { heir })],
    };
  }
  const payee = addressIn(data, TOKEN_PAYMENT);
  if (!payee || isUsableAddress(payee)) return {};
  return { facts: [finding('finding.quaiTokensStranded', { payee, zone: HOME_ZONE })] };
}

export function summarise(transaction: Transaction, holder: Holder): Summary {
  const { summary } = describeOnEvm(transaction, holder);
  return { ...summary, title: departureOf(transaction, holder).instead?.title ?? summary.title };
}

export function reviewTransactions(
  transactions: Transaction[],
  holder: Holder,
  findings?: Findings,
): Report {
  const report = reviewOnEvm(transactions, holder, findings);
  const departures = transactions.map((transaction) => departureOf(transaction, holder));
  const facts = [...departures.flatMap((one) => one.facts ?? []), ...(report.facts ?? [])];
  const [only] = departures;
  if (!only || departures.length > 1) return { ...report, facts };
  return {
    ...report,
    headline: only.instead?.headline ?? report.headline,
    rows: [...(only.instead ? [] : report.rows), ...(only.rows ?? [])],
    facts,
  };
}
