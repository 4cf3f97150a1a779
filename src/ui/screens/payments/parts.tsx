// The smaller parts of the payments screen.
import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { Answers, Question } from '../../../features/payment-files/sheet.ts';
import type { Run } from '../../../features/payment-files/store.ts';
import type { ErrorData } from '../../../model/errors.ts';
import type { Network } from '../../../model/network.ts';
import { spellAddress } from '../../../model/spelling.ts';
import { visible } from '../../../model/visible.ts';
import { MenuItem } from '../../components/link.tsx';
import { ErrorMessage, WarningBox } from '../../components/messages.tsx';
import { routeOf } from './progress.tsx';
import { inFigures } from './table.tsx';
import type { Lookup } from './use-registry.ts';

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
      <span>Payment file</span>
      <input type="file" data-testid="file" onChange={choose} />
    </label>
  );
}

export function Refusal(props: { error: ErrorData; onAnswer(answer: Answers): void }): VNode {
  const question = props.error.data as Question | undefined;
  return (
    <>
      <ErrorMessage text={props.error.message} />
      {question && (
        <div class="line wraps">
          {question.choices.map(({ label, answer }) => (
            <button
              key={label}
              type="button"
              data-testid="answer"
              onClick={() => props.onAnswer(answer)}
            >
              {label}
            </button>
          ))}
          <span class="hint">Your answer holds for the whole file.</span>
        </div>
      )}
    </>
  );
}

interface RegistryProps {
  lookup: Lookup | undefined;
  network: Network;
  isBusy: boolean;
  onDeploy(): void;
}

export function RegistryLine({ lookup, network, isBusy, onDeploy }: RegistryProps): VNode {
  if (!lookup) return <output class="hint">Looking for this account's registry…</output>;
  if (lookup.error)
    return (
      <WarningBox level="notice" text={`The registry could not be checked. ${lookup.error}`} />
    );
  if (lookup.address) {
    return (
      <p class="hint" data-testid="registry" data-address={lookup.address}>
        Payments go through this account's registry,{' '}
        <span class="address">{spellAddress(lookup.address, network.spelling)}</span>, so no other
        computer can repeat them.
      </p>
    );
  }
  return (
    <div class="line">
      <p class="hint grow">
        Only this browser knows what it has paid. A registry on the chain tells your other computers
        too.
      </p>
      <button
        type="button"
        class="small"
        data-testid="deploy-registry"
        disabled={isBusy}
        onClick={onDeploy}
      >
        Deploy a registry
      </button>
    </div>
  );
}

export function NoFile({ runs }: { runs: Run[] }): VNode {
  const earlier = runs.filter(({ fileName }) => fileName !== undefined).reverse();
  return (
    <>
      <p class="panel empty">
        Choose or drop a pain.001, pacs.008 or CSV file. A CSV needs the columns id, creditor,
        amount, currency and date.
      </p>
      {earlier.length > 0 && (
        <section>
          <h2>Earlier runs</h2>
          <ul class="panel list">
            {earlier.map((run) => (
              <MenuItem
                key={run.id}
                to={routeOf(run)}
                testId="earlier-run"
                label={visible(run.fileName ?? '')}
                hint={`${new Date(run.createdAt).toLocaleString()} · ${inFigures(run.paymentCount)} approved`}
              />
            ))}
          </ul>
        </section>
      )}
    </>
  );
}
