import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { MetricsState } from '../../../features/metrics/calls.ts';
import type { InfluxForm, InfluxTarget } from '../../../features/metrics/target.ts';
import { visible } from '../../../model/visible.ts';
import { Choice } from '../../components/choice.tsx';
import { ConfirmButton } from '../../components/confirm-button.tsx';
import { SecretField, Submit } from '../../components/fields.tsx';
import { Form, TextField } from '../../components/form.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { useDraft } from '../../drafts.ts';
import { useEdits } from '../../edits.ts';
import { useForm } from '../../form-state.ts';
import { useAction } from '../../hooks.ts';
import { englishOf } from '../../words.ts';
import { call } from '../../worker.ts';
import type { Label } from './words.ts';
import { t } from './words.ts';

const BLANK = { version: 1 as 1 | 2, url: '', database: '', organisation: '', bucket: '' };
const ERRANDS = ['/settings/networks/edit'];
const NO_SECRETS = { user: '', password: '', token: '', dropsCredentials: false };

type Field = Exclude<keyof InfluxForm, 'version' | 'dropsCredentials'>;

const tagsText = ({ tags }: InfluxTarget): string => tags.map((tag) => tag.join('=')).join(', ');

interface EditorProps {
  influx: MetricsState['influx'];
  reload(): Promise<unknown>;
  push(): Promise<unknown>;
  onClose(): void;
}

function Editor({ influx, reload, push, onClose }: EditorProps): VNode {
  const form = useForm();
  const { target, hasCredentials } = influx ?? {};
  const { values, change, save, discard } = useEdits(
    'influx',
    { ...BLANK, ...target, tags: target ? tagsText(target) : '' },
    { reload, errands: ERRANDS },
  );
  const [secrets, setSecrets] = useState(NO_SECRETS);
  const typed = { ...values, ...secrets };
  const isKept = hasCredentials && target?.version === typed.version && !typed.dropsCredentials;
  const bound = (field: Field) => ({
    value: typed[field],
    onInput: (text: string) =>
      field in secrets
        ? setSecrets((before) => ({ ...before, [field]: text }))
        : change({ [field]: text }),
  });
  const submit = (): Promise<unknown> =>
    save((now) => call('saveInflux', { ...now, ...secrets }).then(push)).then(onClose);
  function leave(): void {
    discard();
    onClose();
  }
  const text = (field: Field, label: string, hint?: string): VNode => {
    const id = `influx-${field}`;
    return (
      <TextField
        key={id}
        {...{ label, hint }}
        {...bound(field)}
        testId={id}
        error={form.errorAt(id)}
      />
    );
  };
  const secret = (field: Field, label: string): VNode => (
    <SecretField
      {...{ form, label }}
      {...bound(field)}
      key={field}
      id={`influx-${field}`}
      hint={isKept ? t('diagnostics.secretKept') : t('diagnostics.storedEncrypted')}
    />
  );
  return (
    <Form onSubmit={() => form.run(submit)}>
      <fieldset class="segments" aria-label={t('diagnostics.influxdbVersion')}>
        {([1, 2] as const).map((version) => (
          <button
            type="button"
            key={version}
            data-testid={`influx-v${version}`}
            aria-pressed={typed.version === version}
            onClick={() => change({ version })}
          >
            {t('diagnostics.influxNumbered', { version })}
          </button>
        ))}
      </fieldset>
      {text('url', t('diagnostics.url'), t('diagnostics.influxUrlHint'))}
      <div class="side-by-side">
        {typed.version === 1
          ? [
              text('database', t('diagnostics.database')),
              text(
                'user',
                t('diagnostics.user'),
                t(isKept ? 'diagnostics.userKept' : 'diagnostics.userHint'),
              ),
              secret('password', t('diagnostics.password')),
            ]
          : [
              text('organisation', t('diagnostics.organisation')),
              text('bucket', t('diagnostics.bucket')),
              secret('token', t('diagnostics.token')),
            ]}
      </div>
      {hasCredentials && target?.version === 1 && typed.version === 1 && (
        <Choice
          testId="influx-drop-credentials"
          checked={typed.dropsCredentials}
          onChange={(dropsCredentials) => setSecrets({ ...NO_SECRETS, dropsCredentials })}
        >
          {t('diagnostics.dropCredentials')}
        </Choice>
      )}
      {text('tags', t('diagnostics.tags'), t('diagnostics.tagsHint'))}
      <Submit
        form={form}
        label={t('diagnostics.saveAndPush')}
        busyLabel={t('diagnostics.pushing')}
        onBack={influx && leave}
      />
    </Form>
  );
}

function Saved({ target, hasCredentials, lastPush }: NonNullable<MetricsState['influx']>): VNode {
  const pushed =
    lastPush &&
    t(lastPush.problem ? 'diagnostics.pushFailed' : 'diagnostics.pushArrived', { at: lastPush.at });
  const place: [Label, string][] =
    target.version === 1
      ? [['diagnostics.database', target.database]]
      : [
          ['diagnostics.organisation', target.organisation],
          ['diagnostics.bucket', target.bucket],
        ];
  const rows: [Label, string][] = [
    [target.version === 1 ? 'diagnostics.influx1' : 'diagnostics.influx2', target.url],
    ...place,
    [
      'diagnostics.credentials',
      hasCredentials ? t('diagnostics.credentialsKept') : t('diagnostics.none'),
    ],
    ['diagnostics.tags', tagsText(target) || t('diagnostics.none')],
    ['diagnostics.lastPush', pushed ?? t('diagnostics.noneYet')],
  ];
  return (
    <dl data-testid="influx">
      {rows.map(([label, value]) => (
        <div class="row" key={label} data-label={englishOf({ key: label })}>
          <dt>{t(label)}</dt>
          <dd>{visible(value)}</dd>
        </div>
      ))}
    </dl>
  );
}

interface Props {
  influx: MetricsState['influx'];
  isOn: boolean;
  onChange(): Promise<unknown>;
}

export function Influx({ influx, isOn, onChange }: Props): VNode {
  const [isEditing, changeEditing] = useDraft('influx-open', false, { errands: ERRANDS });
  const setEditing = (isOpen: boolean): void => changeEditing(() => isOpen);
  const action = useAction();
  const push = (): Promise<unknown> => call('pushMetrics').finally(onChange);
  return (
    <section class="panel stack" aria-labelledby="influx-title">
      <div>
        <h3 id="influx-title">{t('diagnostics.influxTitle')}</h3>
        <p class="hint">{isOn ? t('diagnostics.influxIntro') : t('diagnostics.metricsOff')}</p>
      </div>
      {influx && !isEditing ? (
        <>
          <Saved {...influx} />
          <ErrorMessage text={action.error ?? (isOn ? influx.lastPush?.problem : undefined)} />
          {isOn && (
            <div class="buttons">
              <button type="button" data-testid="influx-edit" onClick={() => setEditing(true)}>
                {t('diagnostics.change')}
              </button>
              <button type="button" data-testid="influx-push" onClick={() => action.run(push)}>
                {action.isBusy ? t('diagnostics.pushing') : t('diagnostics.pushNow')}
              </button>
            </div>
          )}
          <ConfirmButton
            label={t('diagnostics.forgetThisServer')}
            testId="influx-forget"
            consequence={t('diagnostics.forgetConsequence')}
            onConfirm={() => call('forgetInflux').then(onChange)}
          />
        </>
      ) : (
        <Editor influx={influx} reload={onChange} push={push} onClose={() => setEditing(false)} />
      )}
    </section>
  );
}
