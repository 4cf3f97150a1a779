import type { VNode } from 'preact';
import { Submit } from '../../components/fields.tsx';
import { Form, TextField } from '../../components/form.tsx';
import { Page } from '../../components/page.tsx';
import { useDraft } from '../../drafts.ts';
import { useForm } from '../../form-state.ts';
import { call } from '../../worker.ts';
import type { ScreenProps } from '../screen.ts';
import { goHome } from './shared.ts';
import { t } from './words.ts';

export function WatchPage({ query }: ScreenProps): VNode {
  const form = useForm();
  const [address, changeAddress] = useDraft('watch', '');
  async function submit(): Promise<void> {
    await form.at('address', () => call('watchAddress', { id: crypto.randomUUID(), address }));
    await goHome(query);
  }
  return (
    <Page title={t('accounts.watchAddress')} back="#/accounts">
      <p class="muted">{t('accounts.watchIntro')}</p>
      <Form onSubmit={() => form.run(submit)}>
        <TextField
          label={t('accounts.address')}
          testId="watch-address"
          hint={t('accounts.watchHint')}
          error={form.errorAt('address')}
          value={address}
          onInput={(text) => changeAddress(() => text)}
        />
        <Submit form={form} label={t('accounts.watch')} />
      </Form>
    </Page>
  );
}
