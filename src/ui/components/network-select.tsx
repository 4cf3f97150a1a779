import type { VNode } from 'preact';
import type { Network } from '../../model/network.ts';
import { visible } from '../../model/visible.ts';
import { t } from '../words.ts';

interface Props {
  networks: Network[];
  selectedId: string;
  onSelect(id: string): void;
}

export function NetworkSelect({ networks, selectedId, onSelect }: Props): VNode {
  const group = (label: string, isTest: boolean): VNode => (
    <optgroup label={label}>
      {networks
        .filter((network) => Boolean(network.isTest) === isTest)
        .map(({ id, name }) => (
          <option key={id} value={id}>
            {visible(name)}
          </option>
        ))}
    </optgroup>
  );
  return (
    <select
      aria-label={t('ui.network')}
      data-testid="network"
      value={selectedId}
      onChange={(event) => onSelect(event.currentTarget.value)}
    >
      {group(t('ui.networks'), false)}
      {group(t('ui.testNetworks'), true)}
    </select>
  );
}
