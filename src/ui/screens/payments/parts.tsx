// The smaller parts of the payments screen.
import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { Run } from '../../../features/payment-files/store.ts';
import type { Network } from '../../../model/network.ts';
import { spellAddress } from '../../../model/spelling.ts';
import { visible } from '../../../model/visible.ts';
import { MenuItem } from '../../components/link.tsx';
import { WarningBox } from '../../components/messages.tsx';
import { routeOf } from './progress.tsx';
import type { Lookup } from './use-registry.ts';
import { inFigures, t } from './words.ts';

/** The file may be dropped anywhere on the page. */
export function FileChooser({ onFile }: { onFile(file: File): void }): VNode {
  useLayoutEffect(() => {
    const listening = new AbortController();
    const take = (event: DragEvent): void => {
      event.preventDefault();
      const file = event.type === 'drop' && event.dataTransfer?.files[0];
      if (file) onFile(file);
    };
    addEventListener('dragover', take, listening);
    addEventListener('drop', take, listening);
    return () => listening.abort();
  });
  function choose({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    const file = input.files?.[0];
    // So that choosing the same file again, once it is mended, counts as a change.
    input.value = '';
    if (file) onFile(file);
  }
  return (
    <label class="field chooser">
      <span>{t('payFile.chooser')}</span>
      <input type="file" data-testid="file" onChange={choose} />
    </label>
  );
}

interface RegistryProps {
  lookup: Lookup | undefined;
  network: Network;
  isBusy: boolean;
  onDeploy(): void;
}

export function RegistryLine({ lookup, network, isBusy, onDeploy }: RegistryProps): VNode {
  if (!lookup) return <output class="hint">{t('payFile.registry.looking')}</output>;
  if (lookup.error)
    return (
      <WarningBox
        level="notice"
        text={t('payFile.registry.unchecked', { problem: lookup.error })}
      />
    );
  if (lookup.address) {
    return (
      <p class="hint" data-testid="registry" data-address={lookup.address}>
        {t.rich('payFile.registry.used', {
          address: <span class="address">{spellAddress(lookup.address, network.spelling)}</span>,
        })}
      </p>
    );
  }
  return (
    <div class="line">
      <p class="hint grow">{t('payFile.registry.none')}</p>
      <button
        type="button"
        class="small"
        data-testid="deploy-registry"
        disabled={isBusy}
        onClick={onDeploy}
      >
        {t('payFile.registry.deploy')}
      </button>
    </div>
  );
}

export function NoFile({ runs }: { runs: Run[] }): VNode {
  const earlier = runs.filter(({ fileName }) => fileName !== undefined).reverse();
  return (
    <>
      <p class="panel empty">{t('payFile.choose')}</p>
      {earlier.length > 0 && (
        <section>
          <h2>{t('payFile.earlierRuns')}</h2>
          <ul class="panel list">
            {earlier.map((run) => (
              <MenuItem
                key={run.id}
                to={routeOf(run)}
                testId="earlier-run"
                label={visible(run.fileName ?? '')}
                hint={t('payFile.earlierRun', {
                  at: run.createdAt,
                  count: inFigures(run.paymentCount),
                })}
              />
            ))}
          </ul>
        </section>
      )}
    </>
  );
}
