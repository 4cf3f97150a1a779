import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { ErrorMessage } from '../../components/messages.tsx';
import { useAction } from '../../hooks.ts';
import { call } from '../../worker.ts';
import { MessageBox } from './review.tsx';

/** The plain text stays in this window. It is not stored, and the site is told nothing. */
export function RevealButton({ id }: { id: string }): VNode {
  const [text, setText] = useState<string>();
  const action = useAction();
  if (text !== undefined) return <MessageBox text={text} label="The decrypted message" />;
  return (
    <>
      <button
        type="button"
        data-testid="reveal"
        onClick={() => action.run(async () => setText(await call('revealApproval', { id })))}
      >
        Read it myself first
      </button>
      <ErrorMessage text={action.error} />
    </>
  );
}
