import type { VNode } from 'preact';
import { visible } from '../../../model/visible.ts';
import { Page } from '../../components/page.tsx';
import { call } from '../../worker.ts';
import { sourceName } from '../accounts/shared.ts';
import { withAccount } from '../accounts/with-account.tsx';
import type { ScreenProps } from '../screen.ts';
import { RevealForm } from './reveal-form.tsx';
import { t } from './words.ts';

async function revealPhrase(key: Uint8Array, phraseId: string): Promise<VNode> {
  const { words, passphrase } = await call('revealPhrase', { key, phraseId });
  return (
    <>
      <ol class="phrase" data-testid="revealed">
        {words.split(' ').map((word, index) => (
          <li key={index}>{word}</li>
        ))}
      </ol>
      {passphrase && (
        <section>
          <h2>{t('security.passphrase')}</h2>
          <p class="panel secret-text" data-testid="revealed-passphrase">
            {visible(passphrase)}
          </p>
        </section>
      )}
    </>
  );
}

function RevealPhrase({ wallet, account }: ScreenProps): VNode {
  const { id, phraseId } = account;
  return (
    <Page title={sourceName(wallet.accounts, account)} back={`#/accounts/details?id=${id}`}>
      {phraseId ? (
        <RevealForm kind="phrase" reveal={(key) => revealPhrase(key, phraseId)} />
      ) : (
        <p class="panel empty">{t('security.hasNoPhrase')}</p>
      )}
    </Page>
  );
}

export const RevealPhrasePage = withAccount(RevealPhrase);
