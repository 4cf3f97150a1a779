import type { VNode } from 'preact';
import type { Warning } from '../../model/review.ts';
import { visible } from '../../model/visible.ts';
import type { Text } from '../../model/words/say.ts';
import { textOf } from '../words.ts';
import { Icon } from './icon.tsx';

export function ErrorMessage({ text }: { text: Text | undefined }): VNode | null {
  if (!text) return null;
  return (
    <p class="error" role="alert" data-testid="error">
      {visible(textOf(text))}
    </p>
  );
}

/** Why a request failed after the press. */
export function FailureMessage({ text }: { text: Text | undefined }): VNode | null {
  if (!text) return null;
  return (
    <div data-testid="failure">
      <ErrorMessage text={text} />
    </div>
  );
}

export function WarningBox({
  level,
  isRemark,
  text,
}: Omit<Warning, 'text'> & { text: Text }): VNode {
  return (
    <p class={`callout ${isRemark ? 'remark' : level}`} data-testid="warning" data-level={level}>
      <Icon name={level} />
      <span>{visible(textOf(text))}</span>
    </p>
  );
}
