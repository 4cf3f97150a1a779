import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Icon } from './icon.tsx';

/** A page with one job: the mark, a title, and what it asks for. Focus starts in it. */
export function CardPage({
  title,
  children,
}: {
  title: string;
  children: ComponentChildren;
}): VNode {
  const main = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const field = main.current?.querySelector<HTMLElement>('.field input, .field textarea');
    (field ?? main.current?.querySelector('h1'))?.focus();
  }, [title]);
  return (
    <main class="card-page" ref={main}>
      <span class="mark">
        <Icon name="valise" />
      </span>
      <h1 tabIndex={-1}>{title}</h1>
      {children}
    </main>
  );
}
