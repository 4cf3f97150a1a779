import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { CardPage } from '../../components/card-page.tsx';
import { CreatePhrase } from './create.tsx';
import { ImportPhrase } from './import.tsx';
import { RestoreBackup } from './restore.tsx';

export function SetUp(): VNode {
  const [way, setWay] = useState<'create' | 'import' | 'restore'>();
  const onBack = (): void => setWay(undefined);
  if (way === 'create') return <CreatePhrase onBack={onBack} />;
  if (way === 'import') return <ImportPhrase onBack={onBack} />;
  if (way === 'restore') return <RestoreBackup onBack={onBack} />;
  return (
    <CardPage title="Welcome to Valise">
      <p class="muted">
        One wallet for many chains. Your keys stay in this browser, encrypted, and Valise has no
        server to tell anything to.
      </p>
      <div class="stack">
        <button
          type="button"
          class="primary"
          data-testid="start-create"
          onClick={() => setWay('create')}
        >
          Create a new wallet
        </button>
        <button type="button" data-testid="start-import" onClick={() => setWay('import')}>
          Import a recovery phrase
        </button>
        <button type="button" data-testid="start-restore" onClick={() => setWay('restore')}>
          Restore a Valise backup
        </button>
      </div>
    </CardPage>
  );
}
