import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { CardPage } from '../../components/card-page.tsx';
import { CreatePhrase } from './create.tsx';
import { ImportPhrase } from './import.tsx';
import { RestoreBackup } from './restore.tsx';
import { t } from './words.ts';

export function SetUp(): VNode {
  const [way, setWay] = useState<'create' | 'import' | 'restore'>();
  const onBack = (): void => setWay(undefined);
  if (way === 'create') return <CreatePhrase onBack={onBack} />;
  if (way === 'import') return <ImportPhrase onBack={onBack} />;
  if (way === 'restore') return <RestoreBackup onBack={onBack} />;
  return (
    <CardPage title={t('setup.welcomeToValise')}>
      <p class="muted">{t('setup.intro')}</p>
      <div class="stack">
        <button
          type="button"
          class="primary"
          data-testid="start-create"
          onClick={() => setWay('create')}
        >
          {t('setup.createNewWallet')}
        </button>
        <button type="button" data-testid="start-import" onClick={() => setWay('import')}>
          {t('setup.importRecoveryPhrase')}
        </button>
        <button type="button" data-testid="start-restore" onClick={() => setWay('restore')}>
          {t('setup.restoreValiseBackup')}
        </button>
      </div>
    </CardPage>
  );
}
