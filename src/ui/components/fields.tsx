// The parts of a form that runs on `useForm`. A field's `id` is its test id too.
import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import { decodeText } from '../../model/decode-text.ts';
import { refusal } from '../../model/refusal.ts';
import type { FormState } from '../form-state.ts';
import { t } from '../words.ts';
import { SECRET_FIELD } from './form.tsx';
import { ErrorMessage } from './messages.tsx';

interface FieldProps {
  form: FormState;
  id: string;
  label: string;
  hint?: string;
}

function Field({
  form,
  id,
  label,
  hint,
  control,
}: FieldProps & { control(attributes: object): VNode }): VNode {
  const noteId = useId();
  const error = form.errorAt(id);
  return (
    <div class="field-group">
      {/* biome-ignore lint/a11y/noLabelWithoutControl: `control` draws it */}
      <label class="field">
        <span>{label}</span>
        {control({ 'data-testid': id, 'aria-invalid': Boolean(error), 'aria-describedby': noteId })}
      </label>
      <div id={noteId}>
        {error ? <ErrorMessage text={error} /> : hint && <p class="hint">{hint}</p>}
      </div>
    </div>
  );
}

/** A password, or with `rows` a phrase or key that stays readable while it is typed. */
export function SecretField({
  value,
  onInput,
  rows,
  ...field
}: FieldProps & { value: string; onInput(value: string): void; rows?: number }): VNode {
  const shared = {
    ...SECRET_FIELD,
    value,
    onInput: (event: { currentTarget: { value: string } }) => onInput(event.currentTarget.value),
  };
  const control = (attributes: object): VNode =>
    rows ? (
      <textarea {...attributes} {...shared} rows={rows} />
    ) : (
      <input {...attributes} {...shared} type="password" />
    );
  return <Field {...field} control={control} />;
}

/** It takes a file of any name: geth's keystores have no extension. */
export function FileField({
  onChange,
  ...field
}: FieldProps & { onChange(file: File | undefined): void }): VNode {
  const control = (attributes: object): VNode => (
    <input
      {...attributes}
      type="file"
      onChange={(event) => onChange(event.currentTarget.files?.[0])}
    />
  );
  return <Field {...field} control={control} />;
}

export async function readFileBytes(
  file: File,
  tooLarge: string,
  maxBytes: number,
): Promise<Uint8Array> {
  if (file.size > maxBytes) throw refusal(tooLarge);
  const bytes = await file.arrayBuffer().catch(() => {
    throw refusal(t('ui.fileUnreadable'));
  });
  return new Uint8Array(bytes);
}

export async function readTextFile(
  file: File,
  tooLarge: string,
  maxBytes: number,
): Promise<string> {
  const text = decodeText(await readFileBytes(file, tooLarge, maxBytes));
  if (!text) throw refusal(t('ui.fileEmpty'));
  return text;
}

interface SubmitProps {
  form: FormState;
  label: string;
  busyLabel?: string;
  isDestructive?: boolean;
  onBack?(): void;
}

/** A form's end: any error that has no field, its buttons, and its progress. */
export function Submit({ form, label, busyLabel, isDestructive, onBack }: SubmitProps): VNode {
  return (
    <>
      <ErrorMessage text={form.errorAt()} />
      <div class="buttons">
        {onBack && (
          <button type="button" onClick={onBack} disabled={form.isBusy}>
            {t('ui.back')}
          </button>
        )}
        <button
          type="submit"
          class={isDestructive ? 'destructive' : 'primary'}
          data-testid="submit"
          disabled={form.isBusy}
        >
          {(form.isBusy && busyLabel) || label}
        </button>
      </div>
      {form.isBusy && form.progress !== undefined && (
        <progress aria-label={busyLabel ?? label} data-testid="progress" value={form.progress} />
      )}
    </>
  );
}
