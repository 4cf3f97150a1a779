import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { MetricsState } from '../../../features/metrics/calls.ts';
import type { InfluxForm, InfluxTarget } from '../../../features/metrics/target.ts';
import { visible } from '../../../model/visible.ts';
import { ConfirmButton } from '../../components/confirm-button.tsx';
import { SecretField, Submit } from '../../components/fields.tsx';
import { Form, TextField } from '../../components/form.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { useForm } from '../../form-state.ts';
import { useAction } from '../../hooks.ts';
import { call } from '../../worker.ts';

const BLANK: InfluxForm = {
  ...{ version: 1, url: '', tags: '' },
  ...{ database: '', user: '', password: '' },
  ...{ organisation: '', bucket: '', token: '' },
};

type Field = Exclude<keyof InfluxForm, 'version'>;

const tagsText = ({ tags }: InfluxTarget): string => tags.map((tag) => tag.join('=')).join(', ');

interface EditorProps {
  target?: InfluxTarget;
  onSaved(): Promise<unknown>;
  onBack?(): void;
}

function Editor({ target, onSaved, onBack }: EditorProps): VNode {
  const form = useForm();
  const [typed, setTyped] = useState(
    target ? { ...BLANK, ...target, tags: tagsText(target) } : BLANK,
  );
  const bound = (field: Field) => ({
    value: typed[field],
    onInput: (text: string) => setTyped((before) => ({ ...before, [field]: text })),
  });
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
      hint={
        target
          ? 'Enter it again: a stored one is never shown or reused.'
          : 'It is stored encrypted.'
      }
    />
  );
  return (
    <Form onSubmit={() => form.run(() => call('saveInflux', typed).then(onSaved))}>
      <fieldset class="segments" aria-label="InfluxDB version">
        {([1, 2] as const).map((version) => (
          <button
            type="button"
            key={version}
            data-testid={`influx-v${version}`}
            aria-pressed={typed.version === version}
            onClick={() => setTyped((before) => ({ ...before, version }))}
          >
            InfluxDB {version}
          </button>
        ))}
      </fieldset>
      {text('url', 'URL', 'Such as http://localhost:8086. Another computer needs https.')}
      <div class="side-by-side">
        {typed.version === 1
          ? [
              text('database', 'Database'),
              text('user', 'User', 'If the server asks for one.'),
              secret('password', 'Password'),
            ]
          : [
              text('organisation', 'Organisation'),
              text('bucket', 'Bucket'),
              secret('token', 'Token'),
            ]}
      </div>
      {text('tags', 'Tags', 'Optional. They go with every measurement: host=laptop, room=2')}
      <Submit form={form} label="Save and push" busyLabel="Pushing…" onBack={onBack} />
    </Form>
  );
}

function Saved({ target, hasCredentials, lastPush }: NonNullable<MetricsState['influx']>): VNode {
  const rows = {
    [`InfluxDB ${target.version}`]: target.url,
    ...(target.version === 1
      ? { Database: target.database }
      : { Organisation: target.organisation, Bucket: target.bucket }),
    Credentials: hasCredentials ? 'Encrypted. Pushes pause while Valise is locked' : 'None',
    Tags: tagsText(target) || 'None',
    'Last push': lastPush
      ? `${lastPush.problem ? 'Failed' : 'Arrived'}, ${new Date(lastPush.at).toLocaleString()}`
      : 'None yet',
  };
  return (
    <dl data-testid="influx">
      {Object.entries(rows).map(([label, value]) => (
        <div class="row" key={label} data-label={label}>
          <dt>{label}</dt>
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
  const [isEditing, setEditing] = useState(false);
  const action = useAction();
  const push = (): Promise<unknown> => call('pushMetrics').finally(onChange);
  return (
    <section class="panel stack" aria-labelledby="influx-title">
      <div>
        <h3 id="influx-title">Push to your InfluxDB</h3>
        <p class="hint">
          {isOn ? 'Once a minute, to this server only.' : 'Nothing is sent while metrics are off.'}
        </p>
      </div>
      {influx && !isEditing ? (
        <>
          <Saved {...influx} />
          <ErrorMessage text={action.error ?? (isOn ? influx.lastPush?.problem : undefined)} />
          {isOn && (
            <div class="buttons">
              <button type="button" data-testid="influx-edit" onClick={() => setEditing(true)}>
                Change
              </button>
              <button type="button" data-testid="influx-push" onClick={() => action.run(push)}>
                {action.isBusy ? 'Pushing…' : 'Push now'}
              </button>
            </div>
          )}
          <ConfirmButton
            label="Forget this server"
            testId="influx-forget"
            consequence="Pushes stop, and its settings and credentials are erased. What it has received stays there."
            onConfirm={() => call('forgetInflux').then(onChange)}
          />
        </>
      ) : (
        <Editor
          target={influx?.target}
          onSaved={() => push().then(() => setEditing(false))}
          onBack={influx && (() => setEditing(false))}
        />
      )}
    </section>
  );
}
