import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { DELEGATES } from '../../../features/delegation/known.ts';
import { spellAddress } from '../../../model/spelling.ts';
import { GroupedAddress } from '../../components/address.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { useAction } from '../../hooks.ts';
import { call } from '../../worker.ts';
import type { ScreenProps } from '../screen.ts';
import { t } from './words.ts';

const LOOK_MS = 5000;

/** Asks once, and then only while there is one to see go. A node's silence changes nothing. */
function useDelegate(networkId: string, address: string): string | undefined {
  const [delegate, setDelegate] = useState<string>();
  const look = (): void =>
    void call('delegateOf', { networkId, address }).then(setDelegate, () => {});
  useEffect(look, []);
  useEffect(() => {
    const timer = delegate ? setInterval(() => document.hidden || look(), LOOK_MS) : undefined;
    return () => clearInterval(timer);
  }, [delegate]);
  return delegate;
}

type Props = Pick<ScreenProps, 'account' | 'network'> & { address: string };

export function Delegation({ account, network, address }: Props): VNode | null {
  const delegate = useDelegate(network.id, address);
  const action = useAction();
  if (!delegate) return null;
  const name = DELEGATES[delegate.toLowerCase()];
  const remove = (): void =>
    action.run(() => call('undelegate', { networkId: network.id, accountId: account.id }));
  return (
    <div
      class={`callout ${name ? 'notice' : 'danger'}`}
      data-testid="delegation"
      data-address={delegate}
    >
      <div class="grow stack">
        <p>{name ? t('home.delegatedTo', { name }) : t('home.delegatedToUnknown')}</p>
        <GroupedAddress spelt={spellAddress(delegate, network.spelling)} />
        {!account.isWatchOnly && (
          <button type="button" class="small" data-testid="remove-delegation" onClick={remove}>
            {t('home.removeDelegation')}
          </button>
        )}
        <ErrorMessage text={action.error} />
      </div>
    </div>
  );
}
