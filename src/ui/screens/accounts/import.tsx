import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { openKeystore } from '../../../features/keystore/cipher.ts';
import { MAX_KEYSTORE_BYTES, readKeystore } from '../../../features/keystore/format.ts';
import type { FoundSecret, LockedSecret } from '../../../features/keystore/key-format.ts';
import { plainText, readSecret } from '../../../features/keystore/secret.ts';
import { say } from '../../../features/words.ts';
import { atField } from '../../../model/field-error.ts';
import { refusal } from '../../../model/refusal.ts';
import { FileField, readTextFile, SecretField, Submit } from '../../components/fields.tsx';
import { Form } from '../../components/form.tsx';
import { Page } from '../../components/page.tsx';
import { useForm } from '../../form-state.ts';
import { stretchInWorker } from '../../password/derive.ts';
import { call } from '../../worker.ts';
import type { ScreenProps } from '../screen.ts';
import { ImportNotices, usePhraseOptions } from './phrase-options.tsx';
import { goHome } from './shared.ts';
import { t } from './words.ts';

export function ImportPage({ network, query }: ScreenProps): VNode {
  const form = useForm();
  const [text, setText] = useState('');
  const [file, setFile] = useState<File>();
  const [filePassword, setFilePassword] = useState('');
  // A file field cannot be emptied, only drawn anew.
  const [fileFieldKey, setFileFieldKey] = useState(0);
  const { fields, coinType, passphrase } = usePhraseOptions(form);

  function importKey(
    privateKey: Uint8Array,
    origin?: { family?: string; address?: string },
  ): Promise<void> {
    return call('importKey', { id: crypto.randomUUID(), privateKey, ...origin }).finally(() =>
      privateKey.fill(0),
    );
  }

  async function importKeystore(json: string): Promise<void> {
    const keystore = readKeystore(json);
    const privateKey = await form.at('file-password', () =>
      openKeystore(keystore, filePassword, stretchInWorker(form.setProgress)),
    );
    await importKey(privateKey, { address: keystore.address });
  }

  async function unlock({ kdf, open }: LockedSecret): Promise<FoundSecret> {
    // NEP-2 asks for a password in NFC form, and many wallets take it as it was typed.
    for (const password of new Set([filePassword, filePassword.normalize('NFC')])) {
      const stretched = await stretchInWorker(form.setProgress)(password, kdf);
      const secret = await open(stretched).finally(() => stretched.fill(0));
      if (secret) return secret;
    }
    throw atField(
      'file-password',
      say(filePassword ? 'keyFile.wrongKeyPassword' : 'keyFile.hasPassword'),
    );
  }

  async function importWritten(family: string, found: FoundSecret | LockedSecret): Promise<void> {
    const secret = 'open' in found ? await unlock(found) : found;
    await ('privateKey' in secret
      ? importKey(secret.privateKey, { family })
      : call('importPhrase', { id: crypto.randomUUID(), phrase: secret.phrase }));
    const shown = { family, shownId: network.id, isTest: secret.isTest };
    return goHome(new URLSearchParams({ network: await call('selectNetworkOf', shown) }));
  }

  /** A family's own forms come first. What is left is a keystore of version 3, hex or a phrase. */
  async function importAny(given: string, isFile: boolean): Promise<void> {
    const written = plainText(given);
    const { recognise } = await import('../../../features/keystore/written.ts');
    const known = recognise(written);
    if (known) return importWritten(known.family, known.found);
    if (isFile || written.startsWith('{')) await importKeystore(given.trim());
    else {
      const secret = readSecret(given);
      await ('privateKey' in secret
        ? importKey(secret.privateKey)
        : call('importPhrase', { id: crypto.randomUUID(), ...secret, coinType, passphrase }));
    }
    return goHome(query);
  }

  function submit(): Promise<void> {
    if (file && !text.trim()) {
      return form.at('file', async () =>
        importAny(await readTextFile(file, t('accounts.fileTooLarge'), MAX_KEYSTORE_BYTES), true),
      );
    }
    return form.at('secret', () => {
      if (file) throw refusal(t('accounts.oneAtATime'));
      return importAny(text, false);
    });
  }

  function takeFileOut(): void {
    setFile(undefined);
    setFileFieldKey(fileFieldKey + 1);
  }

  return (
    <Page title={t('accounts.import')} back="#/accounts">
      <ImportNotices />
      <Form onSubmit={() => form.run(submit)}>
        <div class="panel stack">
          <SecretField
            form={form}
            id="secret"
            label={t('accounts.secret')}
            hint={t('accounts.secretHint')}
            rows={3}
            value={text}
            onInput={setText}
          />
          {/\p{L}{3}\W+\d*\W*\p{L}{3}/u.test(text) && !/\{|-----/.test(text) && fields}
        </div>
        <div class="panel stack">
          <FileField
            key={fileFieldKey}
            form={form}
            id="file"
            label={t('accounts.file')}
            onChange={setFile}
          />
          {file && (
            <button type="button" class="small start" data-testid="no-file" onClick={takeFileOut}>
              {t('accounts.takeFileOut')}
            </button>
          )}
          <SecretField
            form={form}
            id="file-password"
            label={t('accounts.filePassword')}
            value={filePassword}
            onInput={setFilePassword}
          />
        </div>
        <Submit form={form} label={t('accounts.import')} busyLabel={t('accounts.importing')} />
      </Form>
    </Page>
  );
}
