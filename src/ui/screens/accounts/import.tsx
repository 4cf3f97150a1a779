import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { readSecret } from '../../../accounts/secret.ts';
import { openKeystore } from '../../../keystore/cipher.ts';
import { MAX_KEYSTORE_BYTES, readKeystore } from '../../../keystore/format.ts';
import { refusal } from '../../../lib/refusal.ts';
import { FileField, readTextFile, SecretField, Submit } from '../../components/fields.tsx';
import { Form } from '../../components/form.tsx';
import { Page } from '../../components/page.tsx';
import { useForm } from '../../form-state.ts';
import { stretchInWorker } from '../../password/derive.ts';
import { call } from '../../worker.ts';
import type { ScreenProps } from '../screen.ts';
import { ImportNotices, usePhraseOptions } from './phrase-options.tsx';
import { goHome } from './shared.ts';

export function ImportPage({ query }: ScreenProps): VNode {
  const form = useForm();
  const [text, setText] = useState('');
  const [file, setFile] = useState<File>();
  const [filePassword, setFilePassword] = useState('');
  // A file field cannot be emptied, only drawn anew.
  const [fileFieldKey, setFileFieldKey] = useState(0);
  const { fields, coinType, passphrase } = usePhraseOptions(form);

  function importKey(privateKey: Uint8Array, address?: string): Promise<void> {
    return call('importKey', { id: crypto.randomUUID(), privateKey, address }).finally(() =>
      privateKey.fill(0),
    );
  }

  async function importKeystore(json: string): Promise<void> {
    const keystore = readKeystore(json);
    const privateKey = await form.at('file-password', () =>
      openKeystore(keystore, filePassword, stretchInWorker(form.setProgress)),
    );
    await importKey(privateKey, keystore.address);
  }

  async function importText(): Promise<void> {
    if (file) throw refusal('Import one at a time: empty this field, or take the file out.');
    if (text.trim().startsWith('{')) return importKeystore(text.trim());
    const secret = readSecret(text);
    if ('privateKey' in secret) return importKey(secret.privateKey);
    return call('importPhrase', { id: crypto.randomUUID(), ...secret, coinType, passphrase });
  }

  async function submit(): Promise<void> {
    if (file && !text.trim()) {
      await form.at('file', async () =>
        importKeystore(await readTextFile(file, 'a keystore', MAX_KEYSTORE_BYTES)),
      );
    } else await form.at('secret', importText);
    await goHome(query);
  }

  function takeFileOut(): void {
    setFile(undefined);
    setFileFieldKey(fileFieldKey + 1);
  }

  return (
    <Page title="Import" back="#/accounts">
      <ImportNotices />
      <Form onSubmit={() => form.run(submit)}>
        <div class="panel stack">
          <SecretField
            form={form}
            id="secret"
            label="Recovery phrase or private key"
            rows={3}
            value={text}
            onInput={setText}
          />
          {/\p{L}{3}\W+\d*\W*\p{L}{3}/u.test(text) && !text.includes('{') && fields}
        </div>
        <div class="panel stack">
          <FileField
            key={fileFieldKey}
            form={form}
            id="file"
            label="Or a keystore file"
            onChange={setFile}
          />
          {file && (
            <button type="button" class="small start" data-testid="no-file" onClick={takeFileOut}>
              Take the file out
            </button>
          )}
          <SecretField
            form={form}
            id="file-password"
            label="The file's password"
            value={filePassword}
            onInput={setFilePassword}
          />
        </div>
        <Submit form={form} label="Import" busyLabel="Importing…" />
      </Form>
    </Page>
  );
}
