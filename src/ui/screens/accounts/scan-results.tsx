import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { toGlance } from '../../../model/amount.ts';
import type { Network } from '../../../model/network.ts';
import { visible } from '../../../model/visible.ts';
import { shortAddress } from '../../components/address.tsx';
import { Choice } from '../../components/choice.tsx';
import { Submit } from '../../components/fields.tsx';
import { Form } from '../../components/form.tsx';
import { Identicon } from '../../components/identicon.tsx';
import { WarningBox } from '../../components/messages.tsx';
import { useForm } from '../../form-state.ts';
import { call } from '../../worker.ts';
import { type Found, isUsed, type ScanState } from './scanner.ts';
import { t } from './words.ts';

function Summary({ found, networks }: { found: Found; networks: Network[] }): VNode {
  const uses = found.networks.filter(isUsed).flatMap(({ networkId, use }) => {
    const network = networks.find(({ id }) => id === networkId);
    return network && use ? [{ network, ...use }] : [];
  });
  return (
    <>
      <Identicon address={found.address} />
      <span class="grow">
        <span class="strong">{shortAddress(found.address, uses[0]?.network)}</span>
        <span class="hint">
          {t('accounts.placeFound', { line: found.line.label, number: found.place.index + 1 })}
        </span>
        {uses.map(({ network: { id, name, coin }, balance }) => (
          <span key={id} class="hint">
            {visible(
              t('accounts.balanceOn', {
                balance: toGlance(balance, coin.decimals),
                symbol: coin.symbol,
                network: name,
              }),
            )}
          </span>
        ))}
      </span>
    </>
  );
}

function nothingFound({ fraction, silentIds, hasAnswer }: ScanState): string {
  if (!hasAnswer && silentIds.length > 0) return t('accounts.noneAnswered');
  return t(fraction === 1 && silentIds.length === 0 ? 'accounts.noneFound' : 'accounts.noneSoFar');
}

interface Props {
  phraseId: string;
  state: ScanState;
  networks: Network[];
  isRunning: boolean;
  onAgain(): void;
}

export function ScanResults({ phraseId, state, networks, isRunning, onAgain }: Props): VNode {
  const form = useForm();
  const [leftOut, setLeftOut] = useState<Found[]>([]);
  const picked = state.found.filter((found) => !found.isPresent && !leftOut.includes(found));
  const silent = networks.filter(({ id }) => state.silentIds.includes(id)).map(({ name }) => name);

  async function add(): Promise<void> {
    await call('addFoundAccounts', { phraseId, places: picked.map(({ place }) => place) });
    location.hash = '#/accounts';
  }

  return (
    <Form onSubmit={() => form.run(add)}>
      {silent.length > 0 && (
        <WarningBox level="notice" text={t('accounts.silentNodes', { networks: silent })} />
      )}
      {state.found.length === 0 ? (
        <p class="panel empty">{isRunning ? t('accounts.nothingYet') : nothingFound(state)}</p>
      ) : (
        <ul class="panel list">
          {state.found.map((found, at) => (
            <li key={at} data-testid="found" data-address={found.address}>
              {found.isPresent ? (
                <div class="line">
                  <Summary found={found} networks={networks} />
                  <span class="hint">{t('accounts.inValise')}</span>
                </div>
              ) : (
                <Choice
                  testId="pick-found"
                  checked={!leftOut.includes(found)}
                  onChange={(isOn) =>
                    setLeftOut(isOn ? leftOut.filter((one) => one !== found) : [...leftOut, found])
                  }
                >
                  <Summary found={found} networks={networks} />
                </Choice>
              )}
            </li>
          ))}
        </ul>
      )}
      {!isRunning && picked.length > 0 && (
        <Submit form={form} label={t('accounts.addTickedAccounts')} />
      )}
      {!isRunning && (
        <button type="button" data-testid="scan-again" onClick={onAgain}>
          {t('accounts.scanAgain')}
        </button>
      )}
    </Form>
  );
}
