import type { VNode } from 'preact';

export function Choice(props: {
  testId: string;
  checked: boolean;
  onChange(checked: boolean): void;
  children: VNode | string | (VNode | string)[];
}): VNode {
  return (
    <label class="choice">
      <input
        type="checkbox"
        data-testid={props.testId}
        checked={props.checked}
        onChange={(event) => props.onChange(event.currentTarget.checked)}
      />
      {props.children}
    </label>
  );
}
