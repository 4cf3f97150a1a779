import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Submit } from '../../components/fields.tsx';
import { Form, TextField } from '../../components/form.tsx';
import { Page } from '../../components/page.tsx';
import { useForm } from '../../form-state.ts';
import { call } from '../../worker.ts';
import type { ScreenProps } from '../screen.ts';
import { goHome } from './shared.ts';

export function WatchPage({ query }: ScreenProps): VNode {
  const form = useForm();
  const [address, setAddress] = useState('');
  async function submit(): Promise<void> {
    await form.at('address', () => call('watchAddress', { id: crypto.randomUUID(), address }));
    await goHome(query);
  }
  return (
    <Page title="Watch an address" back="#/accounts">
      <p class="muted">
        See what an address holds, with no key. Valise signs nothing for it, and never offers it to
        a site.
      </p>
      <Form onSubmit={() => form.run(submit)}>
        <TextField
          label="Address"
          testId="watch-address"
          hint="In any network's spelling, such as 0x…, xdc…, lat1… or stc1…"
          error={form.errorAt('address')}
          value={address}
          onInput={setAddress}
        />
        <Submit form={form} label="Watch" />
      </Form>
    </Page>
  );
}
