import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { EthereumChoice } from '../../../state/sites/ethereum-choice.ts';
import { Form, TextField } from '../../components/form.tsx';
import { Icon } from '../../components/icon.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { useAction } from '../../hooks.ts';
import { call } from '../../worker.ts';

export function EthereumSwitches({ choice }: { choice: EthereumChoice }): VNode {
  const [site, setSite] = useState('');
  const switching = useAction();
  const adding = useAction();
  async function addException(): Promise<void> {
    await call('leaveEthereumOn', { site, isLeft: !choice.isLeft });
    setSite('');
  }
  return (
    <section>
      <h2>Beside another wallet</h2>
      <div class="panel stack">
        <label class="choice">
          <input
            type="checkbox"
            data-testid="leave-ethereum"
            checked={choice.isLeft}
            onChange={({ currentTarget: { checked } }) =>
              switching.run(() => call('leaveEthereum', { isLeft: checked }))
            }
          />
          Leave window.ethereum to another wallet
        </label>
        <p class="hint">
          Sites that list wallets still offer Valise. Reload a page for a change to reach it.
        </p>
        <ErrorMessage text={switching.error} />
        {choice.hosts.length > 0 && (
          <ul class="list">
            {choice.hosts.map(({ host, isLeft }) => (
              <li key={host} class="line" data-testid="exception">
                <span class="grow">
                  <span class="strong">{host}</span>
                  <span class="hint">{isLeft ? 'Left to another wallet' : 'Taken by Valise'}</span>
                </span>
                <button
                  type="button"
                  class="plain"
                  data-testid="remove-exception"
                  aria-label={`Remove the exception for ${host}`}
                  onClick={() => switching.run(() => call('leaveEthereumOn', { site: host }))}
                >
                  <Icon name="bin" />
                </button>
              </li>
            ))}
          </ul>
        )}
        <Form onSubmit={() => adding.run(addException)}>
          <TextField
            label={choice.isLeft ? 'Keep it for Valise on one site' : 'Leave it on one site only'}
            testId="exception-site"
            inputMode="url"
            value={site}
            onInput={setSite}
            error={adding.error}
            hint="Such as app.example.org. It holds for all of that name's ports."
          />
          <button type="submit" data-testid="submit">
            Add exception
          </button>
        </Form>
      </div>
    </section>
  );
}
