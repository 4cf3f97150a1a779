import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { backTo } from '../trail.ts';
import { t } from '../words.ts';
import { Icon } from './icon.tsx';

interface Props {
  title: string;
  /** Where the back arrow leads. */
  back?: string;
  children: ComponentChildren;
}

/** Any screen below home. Focus starts on its title, as a new page's would. */
export function Page({ title, back = '#/', children }: Props): VNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => heading.current?.focus(), [title]);
  return (
    <div class="frame">
      <header class="bar">
        <a class="button plain" href={backTo(back)} aria-label={t('ui.back')} data-testid="back">
          <Icon name="back" />
        </a>
        <h1 class="title" tabIndex={-1} ref={heading}>
          {title}
        </h1>
      </header>
      <main class="content" tabIndex={0}>
        {children}
      </main>
    </div>
  );
}
