import type { VNode } from 'preact';
import browser from 'webextension-polyfill';
import { CardPage } from '../components/card-page.tsx';
import { lazy } from '../components/lazy.tsx';
import { ErrorMessage } from '../components/messages.tsx';
import { ResetLink } from '../components/reset-link.tsx';
import type { Loaded } from '../hooks.ts';
import type { OpenWallet, WalletState } from '../wallet-state.ts';
import { t } from '../words.ts';

const Unlock = lazy(async () => (await import('./unlock.tsx')).Unlock);

/** A small window closes or hides too easily for set-up, which has a tab of its own. */
function OfferSetUp(): VNode {
  const open = (): unknown => browser.tabs.create({ url: browser.runtime.getURL('/wallet.html') });
  return (
    <CardPage title={t('ui.welcomeToValise')}>
      <p class="muted">{t('ui.setUpIntro')}</p>
      <button type="button" class="primary" data-testid="open-set-up" onClick={open}>
        {t('ui.setUpValise')}
      </button>
    </CardPage>
  );
}

interface Props {
  wallet: Loaded<WalletState>;
  whenEmpty?: VNode;
  unlockReason?: string;
  /** What else can be done on the lock screen. */
  whenLocked?: VNode;
  children(wallet: OpenWallet): VNode | null;
}

/** Draws its children once there is a wallet and it is unlocked. */
export function Gate({
  wallet: { value, error },
  whenEmpty,
  unlockReason,
  whenLocked,
  children,
}: Props): VNode | null {
  if (error) {
    return (
      <CardPage title={t('ui.valiseCannotOpen')}>
        <ErrorMessage text={error} />
        <ResetLink label={t('ui.resetValise')} />
      </CardPage>
    );
  }
  if (!value) return null;
  if (value.state === 'unlocked') return children(value);
  return value.state === 'locked' ? (
    <Unlock reason={unlockReason}>{whenLocked}</Unlock>
  ) : (
    (whenEmpty ?? <OfferSetUp />)
  );
}
