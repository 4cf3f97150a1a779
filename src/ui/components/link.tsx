import type { ComponentChildren, VNode } from 'preact';
import { isPopup } from '../route.ts';
import { Icon } from './icon.tsx';

interface Props {
  /** A route, such as `#/settings`. */
  to: string;
  /** For files and long forms: a popup closes, and forgets, when it loses focus. */
  needsTab?: boolean;
  class?: string;
  testId?: string;
  children: ComponentChildren;
}

export function Link({ to, needsTab, testId, children, ...rest }: Props): VNode {
  const target =
    needsTab && isPopup() ? { href: `wallet.html${to}`, target: '_blank' } : { href: to };
  return (
    <a {...target} class={rest.class} data-testid={testId}>
      {children}
    </a>
  );
}

/** One line of a `panel list` that leads to another screen. */
export function MenuItem({
  label,
  hint,
  ...link
}: Omit<Props, 'children' | 'class'> & { label: string; hint?: string }): VNode {
  return (
    <li>
      <Link {...link} class="menu-item line">
        <span class="grow">
          <span class="strong">{label}</span>
          {hint && <span class="hint">{hint}</span>}
        </span>
        <Icon name="next" />
      </Link>
    </li>
  );
}
