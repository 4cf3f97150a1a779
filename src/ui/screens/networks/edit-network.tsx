import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { type NetworkForm, urlField } from '../../../features/networks/form.ts';
import { referenceOf } from '../../../model/network.ts';
import { visible } from '../../../model/visible.ts';
import { BUILT_IN_NETWORKS } from '../../../state/networks.ts';
import { ConfirmButton } from '../../components/confirm-button.tsx';
import { Form, TextField } from '../../components/form.tsx';
import { ErrorMessage, WarningBox } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { useEdits } from '../../edits.ts';
import { useForm } from '../../form-state.ts';
import { useStored } from '../../hooks.ts';
import { cameFrom } from '../../trail.ts';
import { call } from '../../worker.ts';
import type { ScreenProps } from '../screen.ts';
import { t } from './words.ts';

const LIST = '#/settings/networks';

const back = (): string => cameFrom('/diagnostics') ?? LIST;

function backToList(): void {
  location.hash = back();
}

interface Props {
  initial: NetworkForm;
  /** The families to choose from, for a new network. */
  kinds?: { id: string; name: string }[];
}

function Fields({ initial, kinds }: Props): VNode {
  const { values: form, change, save } = useEdits(`network:${initial.chainId}`, initial);
  const action = useForm();
  const text = (
    field: 'name' | 'chainId' | 'symbol' | 'explorer',
    label: string,
    hint?: string,
  ): VNode => (
    <TextField
      label={label}
      testId={`network-${field === 'chainId' ? 'chain-id' : field}`}
      hint={hint}
      value={form[field]}
      onInput={(value) => change({ [field]: value })}
      error={action.errorAt(field)}
    />
  );
  return (
    <Form
      onSubmit={() =>
        action.run(() => save((typed) => call('saveNetwork', typed)).then(backToList))
      }
    >
      {kinds && (
        <label class="field">
          <span>{t('networks.kind')}</span>
          <select
            data-testid="network-kind"
            value={form.family}
            onChange={(event) => change({ family: event.currentTarget.value })}
          >
            {kinds.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </select>
        </label>
      )}
      {text('name', t('networks.name'))}
      {form.isNew && text('chainId', t('networks.chainId'))}
      {form.rpcUrls.map((url, at) => (
        <TextField
          key={at}
          label={at === 0 ? t('networks.nodeUrl') : t('networks.fallbackUrl', { number: at })}
          testId={`network-url-${at}`}
          inputMode="url"
          value={url}
          onInput={(value) => change({ rpcUrls: form.rpcUrls.with(at, value) })}
          error={action.errorAt(urlField(at))}
          hint={at > 0 && at === form.rpcUrls.length - 1 ? t('networks.fallbackHint') : undefined}
        />
      ))}
      <div>
        <button
          type="button"
          class="small"
          data-testid="add-url"
          onClick={() => change({ rpcUrls: [...form.rpcUrls, ''] })}
        >
          {t('networks.addFallbackUrl')}
        </button>
      </div>
      {text('symbol', t('networks.coinSymbol'))}
      {text('explorer', t('networks.explorerOptional'), t('networks.explorerHint'))}
      <label class="choice">
        <input
          type="checkbox"
          data-testid="network-is-test"
          checked={form.isTest}
          onChange={() => change({ isTest: !form.isTest })}
        />
        {t('networks.isTest')}
      </label>
      <WarningBox level="notice" text={t('networks.trust')} />
      <ErrorMessage text={action.errorAt()} />
      <button type="submit" class="primary" data-testid="submit">
        {action.isBusy ? t('networks.askingNode') : t('networks.save')}
      </button>
    </Form>
  );
}

export function AddNetworkPage({ network }: ScreenProps): VNode {
  const [asked] = useState(() => call('networkKinds'));
  const { value: kinds, error } = useStored(() => asked);
  const empty = { name: '', chainId: '', symbol: '', explorer: '', rpcUrls: [''], isTest: false };
  return (
    <Page title={t('networks.addNetwork')} back={back()}>
      <ErrorMessage text={error} />
      {kinds && (
        <Fields kinds={kinds} initial={{ ...empty, isNew: true, family: network.family }} />
      )}
    </Page>
  );
}

export function EditNetworkPage({ network }: ScreenProps): VNode {
  const { id, family, name, coin, rpcUrls, explorerTxUrl: explorer = '', isTest = false } = network;
  const chainId = referenceOf(id);
  return (
    <Page title={visible(name)} back={back()}>
      <p class="muted">{t('networks.chainIdIs', { chainId })}</p>
      <Fields
        key={id}
        initial={{
          isNew: false,
          family,
          chainId,
          name,
          symbol: coin.symbol,
          rpcUrls,
          explorer,
          isTest,
        }}
      />
      {BUILT_IN_NETWORKS.some((builtIn) => builtIn.id === id) ? (
        <ConfirmButton
          key={`reset ${id}`}
          label={t('networks.reset')}
          testId="reset-network"
          consequence={t('networks.resetConsequence')}
          onConfirm={() => call('resetNetwork', { id }).then(backToList)}
        />
      ) : (
        <ConfirmButton
          key={`remove ${id}`}
          label={t('networks.remove')}
          testId="remove-network"
          consequence={t('networks.removeConsequence')}
          onConfirm={() => call('removeNetwork', { id }).then(backToList)}
        />
      )}
    </Page>
  );
}
