// The one place where facts become notices and dangers. docs/approvals.md has the rules as a table.

import type { Fact, Report } from '../../model/facts.ts';
import type { Network } from '../../model/network.ts';
import { type Review, type Warning, withWarnings } from '../../model/review.ts';
import { spellAddress } from '../../model/spelling.ts';
import type { KnownToken } from '../../model/token.ts';
import { say } from '../../model/words/say.ts';
import { feeWarnings } from './fees.ts';
import { warningOf } from './findings.ts';
import { danger, notice } from './levels.ts';
import { addressWarnings } from './recipients.ts';
import { allowanceWarnings, borrowedSymbol } from './tokens.ts';

/** What the wallet knows beside the report. */
export interface Circumstances {
  network: Network;
  tokens?: KnownToken[];
  /** It cannot be sent, so it costs nothing. */
  isRefused?: boolean;
  /** The person chose one of the wallet's own speeds, with its cost in view. */
  hasPresetFee?: boolean;
  /** The names of the person's accounts, by address. Absent until the records have been read. */
  accounts?: Map<string, string>;
  /** Whether a recipient is an account, a contact or an earlier payee. */
  isFamiliar?(address: string): boolean;
}

type FactOf<Kind extends Fact['kind']> = Extract<Fact, { kind: Kind }>;

/** A notice, as a trial leaves out pending transactions, and sites rely on those. */
function failedTrial({ reason: said, index }: FactOf<'failed-trial'>, isRefused = false): Warning {
  const reason = typeof said === 'string' ? said.replace(/\.$/, '') : said;
  if (index) return notice(say('warning.laterFails', { number: index + 1, reason }));
  return notice(
    isRefused ? say('warning.wouldFail', { reason }) : say('warning.willFail', { reason }),
  );
}

function outputWarning(
  { address, token }: FactOf<'output'>,
  { accounts, network }: Circumstances,
): Warning {
  const name = accounts?.get(address);
  if (name !== undefined) return notice(say('warning.outputToOwn', { token, name }));
  return danger(
    say('warning.outputToOther', { token, address: spellAddress(address, network.spelling) }),
  );
}

function warningsOf(fact: Fact, all: Fact[], circumstances: Circumstances): Warning[] {
  const { network, tokens = [], isRefused, hasPresetFee } = circumstances;
  switch (fact.kind) {
    case 'recipient':
      return addressWarnings(fact);
    case 'allowance':
      return allowanceWarnings(fact, network);
    case 'output':
      return [outputWarning(fact, circumstances)];
    case 'drain': {
      const { amount, held, recipients } = fact;
      const isFamiliar =
        recipients.length > 0 && recipients.every((one) => circumstances.isFamiliar?.(one));
      return [(isFamiliar ? notice : danger)(say('warning.drain', { amount, held }))];
    }
    case 'token':
      return borrowedSymbol(fact, tokens, network.coin);
    case 'fee':
      return hasPresetFee
        ? []
        : feeWarnings(fact, network, all.find((one) => one.kind === 'funds')?.held);
    case 'funds': {
      if (fact.held >= fact.needed) return [];
      const held = { ...network.coin, value: fact.held };
      return [
        notice(isRefused ? say('warning.short', { held }) : say('warning.mayBeShort', { held })),
      ];
    }
    case 'failed-trial':
      return [failedTrial(fact, isRefused)];
    case 'rivals': {
      const { nonce } = fact;
      return [
        notice(
          nonce === undefined ? say('warning.sharesCoins') : say('warning.replaces', { nonce }),
        ),
      ];
    }
    case 'retry':
      return [notice(say('warning.retry'))];
    case 'may-return':
      return [notice(say('warning.mayReturn'))];
    case 'went-out':
      return [danger(say('warning.wentOut', { at: fact.at }))];
    case 'finding':
      return [warningOf(fact)];
  }
}

function placed({ text, ...rest }: Warning, number: number | undefined): Warning {
  return { ...rest, text: number ? say('warning.ofTransaction', { number, text }) : text };
}

export function warningsFor(facts: Fact[], circumstances: Circumstances): Warning[] {
  return facts.flatMap((fact) =>
    warningsOf(fact, facts, circumstances).map((warning) => placed(warning, fact.place)),
  );
}

/** All but the checks of a recipient against the wallet's records, which a first review cannot wait for. */
export function judge({ facts = [], ...shown }: Report, circumstances: Circumstances): Review {
  return withWarnings(shown, warningsFor(facts, circumstances));
}
