import type { VNode } from 'preact';

/** The reset is drawn by the wallet's own tab alone, never in a window that a site opened. */
export function ResetLink({ label }: { label: string }): VNode {
  const target = location.pathname === '/wallet.html' ? undefined : '_blank';
  return (
    <p>
      <a href="wallet.html#/reset" target={target} data-testid="open-reset">
        {label}
      </a>
    </p>
  );
}
