import type { VNode } from 'preact';
import { visible } from '../../../model/visible.ts';
import { MenuItem } from '../../components/link.tsx';
import { Page } from '../../components/page.tsx';
import { phraseIdsOf, phraseName } from '../accounts/shared.ts';
import type { ScreenProps } from '../screen.ts';

export function SecurityPage({ wallet: { accounts } }: ScreenProps): VNode {
  return (
    <Page title="Security and backup" back="#/settings">
      <ul class="panel list">
        <MenuItem
          to="#/settings/security/backup"
          needsTab
          label="Back up everything"
          hint="One encrypted file, for Chrome or Firefox"
        />
        <MenuItem to="#/settings/security/password" label="Change the password" />
      </ul>
      <section>
        <h2>Show a secret</h2>
        <ul class="panel list">
          {phraseIdsOf(accounts).map((phraseId) => {
            const first = accounts.find((account) => account.phraseId === phraseId);
            return (
              <MenuItem
                key={phraseId}
                to={`#/accounts/phrase?id=${first?.id}`}
                label={phraseName(accounts, phraseId)}
                hint={`The phrase of ${visible(first?.name ?? '')}`}
              />
            );
          })}
          <MenuItem to="#/accounts" label="A private key" hint="In each account's details" />
        </ul>
      </section>
      <ul class="panel list">
        <MenuItem to="#/reset" needsTab label="Reset Valise" hint="Erase it from this browser" />
      </ul>
    </Page>
  );
}
