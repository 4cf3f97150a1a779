import type { FunctionComponent, VNode } from 'preact';
import { Page } from '../../components/page.tsx';
import type { ScreenProps } from '../screen.ts';
import { accountAsked } from './shared.ts';
import { t } from './words.ts';
import './accounts.css';

/** A screen about one account. Nothing typed or revealed for one account stays for the next. */
export function withAccount(
  Screen: FunctionComponent<ScreenProps>,
): FunctionComponent<ScreenProps> {
  return (props: ScreenProps): VNode => {
    const account = accountAsked(props);
    if (account)
      return <Screen key={`${account.id} ${props.query}`} {...props} account={account} />;
    return (
      <Page title={t('accounts.account')} back="#/accounts">
        <p class="panel empty">{t('accounts.notInValise')}</p>
      </Page>
    );
  };
}
