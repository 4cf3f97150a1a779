import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { HEAD_BYTES, refuseBinary } from '../../../features/keystore/foreign.ts';
import type { FoundSecret } from '../../../features/keystore/key-format.ts';
import { atField } from '../../../model/field-error.ts';
import { refusal } from '../../../model/refusal.ts';
import { FileField, readTextFile, SecretField, Submit } from '../../components/fields.tsx';
import { Form } from '../../components/form.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { useForm } from '../../form-state.ts';
import { stretchInWorker } from '../../password/derive.ts';
import { call } from '../../worker.ts';
import type { ScreenProps } from '../screen.ts';
import { ImportNotices, usePhraseOptions } from './phrase-options.tsx';
import { type Offer, PickSecrets } from './pick-secrets.tsx';
import { goHome } from './shared.ts';
import { t } from './words.ts';

/** Dogecoin Core's dump of some thousand keys. */
const MAX_FILE_BYTES = 1_000_000;

const mayBePhrase = (text: string): boolean =>
  /([a-z]{3,8}[^a-z]+){3}[a-z]{3}/i.test(text.normalize('NFKC').replace(/\w{24,}/g, '')) &&
  !/\{|-----BEGIN|# addr=/.test(text);

async function readKeyFile(file: File): Promise<string> {
  // A file that cannot be read is reported next.
  const head = await file
    .slice(0, HEAD_BYTES)
    .arrayBuffer()
    .catch(() => new ArrayBuffer(0));
  refuseBinary(new Uint8Array(head));
  return readTextFile(file, t('accounts.fileTooLarge'), MAX_FILE_BYTES);
}

export function ImportPage({ network, query }: ScreenProps): VNode {
  const form = useForm();
  const [text, setText] = useState('');
  const [file, setFile] = useState<File>();
  const [filePassword, setFilePassword] = useState('');
  // A file field cannot be emptied, only drawn anew.
  const [fileFieldKey, setFileFieldKey] = useState(0);
  const [isPhraseFile, setIsPhraseFile] = useState(false);
  const [offers, setOffers] = useState<Offer[]>();
  const { fields, ...options } = usePhraseOptions(form);
  const asksOptions = isPhraseFile || mayBePhrase(text);

  function importOne(secret: FoundSecret): Promise<void> {
    const id = crypto.randomUUID();
    if ('phrase' in secret) {
      const { phrase, coinType } = secret;
      return call('importPhrase', { id, phrase, coinType, ...(asksOptions && options) });
    }
    const { privateKey, family, address } = secret;
    return call('importKey', { id, privateKey, family, address });
  }

  async function showOnHome({ family, isTest }: FoundSecret): Promise<void> {
    if (!family) return goHome(query);
    const shown = { family, shownId: network.id, isTest };
    return goHome(new URLSearchParams({ network: await call('selectNetworkOf', shown) }));
  }

  /** The text is read anew at each press, so that no key outlasts one. */
  async function importAny(given: string): Promise<void> {
    const { readEntries, unlockWith } = await import('../../../features/keystore/read.ts');
    const unlock = unlockWith(filePassword, stretchInWorker(form.setProgress));
    const entries = await readEntries(given, unlock);
    if (entries.length > 1 && !offers)
      return setOffers(entries.map(({ name, address }) => ({ name, address })));
    if (offers?.every(({ state }) => state !== 'ticked'))
      throw atField('offers', t('accounts.tickSecret'));
    let last: FoundSecret | undefined;
    for (const [at, entry] of entries.entries()) {
      if (offers && offers[at]?.state !== 'ticked') continue;
      const secret = await entry.open(unlock);
      await importOne(secret).finally(() => 'privateKey' in secret && secret.privateKey.fill(0));
      setOffers((now) => now?.with(at, { ...now[at], state: 'imported' }));
      last = secret;
    }
    if (last) await showOnHome(last);
  }

  function submit(): Promise<void> {
    if (file && !text.trim()) return form.at('file', () => readKeyFile(file).then(importAny));
    return form.at('secret', () => {
      if (file) throw refusal(t('accounts.oneAtATime'));
      return importAny(text);
    });
  }

  function enterText(typed: string): void {
    setText(typed);
    setOffers(undefined);
  }

  async function chooseFile(chosen: File | undefined): Promise<void> {
    setFile(chosen);
    setOffers(undefined);
    form.clear();
    // What is wrong with the file is said at the press.
    setIsPhraseFile(chosen ? await readKeyFile(chosen).then(mayBePhrase, () => false) : false);
  }

  function takeFileOut(): void {
    void chooseFile(undefined);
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
            onInput={enterText}
          />
          {asksOptions && !file && fields}
        </div>
        <div class="panel stack">
          <FileField
            key={fileFieldKey}
            form={form}
            id="file"
            label={t('accounts.file')}
            onChange={chooseFile}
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
          {asksOptions && file && fields}
        </div>
        {offers && <PickSecrets offers={offers} onChange={setOffers} />}
        <ErrorMessage text={form.errorAt('offers')} />
        <Submit
          form={form}
          label={t(offers ? 'accounts.importTicked' : 'accounts.import')}
          busyLabel={t('accounts.importing')}
        />
      </Form>
    </Page>
  );
}
