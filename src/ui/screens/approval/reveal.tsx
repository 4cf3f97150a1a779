import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { ErrorMessage } from '../../components/messages.tsx';
import { useAction } from '../../hooks.ts';
import { call } from '../../worker.ts';
import { MessageBox } from './review.tsx';
import { t } from './words.ts';

/** The plain text stays in this window. It is not stored, and the site is told nothing. */
export function RevealButton({ id }: { id: string }): VNode {
  const [text, setText] = useState<string>();
  const action = useAction();
  if (text !== undefined) return <MessageBox text={text} label={t('approval.decryptedMessage')} />;
  return (
    <>
      <button
        type="button"
        data-testid="reveal"
        onClick={() => action.run(async () => setText(await call('revealApproval', { id })))}
      >
        {t('approval.readFirst')}
      </button>
      <ErrorMessage text={action.error} />
    </>
  );
}
