import { familyById } from '../../chains/registry.ts';
import type { PhraseSource } from '../../keys/keyring.ts';
import { revealKey, revealPhrase } from '../../keys/reveal.ts';
import { eraseStorage } from '../../keys/vault/erase.ts';
import { lock, postponeAutoLock } from '../../keys/vault/lock.ts';
import { changePassword, passwordSettings } from '../../keys/vault/password.ts';
import { newKdfSettings } from '../../keys/vault/sealed.ts';
import { unlockVault, vaultKdf } from '../../keys/vault/vault.ts';
import { inBackground } from '../../model/errors.ts';
import type { KdfSettings } from '../../model/kdf.ts';
import type { Preferences } from '../../model/preferences.ts';
import { refusal } from '../../model/refusal.ts';
import { allApprovals } from '../../pipeline/approvals/queue.ts';
import { reject } from '../../pipeline/approvals/refuse.ts';
import { currentUnlock } from '../../platform/storage/session.ts';
import { changeSettings } from '../../platform/storage/settings.ts';
import { setUpWallet } from '../../state/accounts/accounts.ts';
import { publishAccounts, withListLock } from '../../state/accounts/publish.ts';
import type { Account } from '../../state/accounts/store.ts';
import { returnToReferrer } from '../../state/sites/onboarding.ts';
import { networkFor } from '../accounts/network-for.ts';
import { updateSites } from '../sites/update.ts';
import { wakeWalletConnect } from '../walletconnect/client.ts';
import { say } from '../words.ts';
import { RESET_WORD } from './reset-word.ts';

type WalletStatus =
  | { state: 'empty'; kdf: KdfSettings }
  | { state: 'locked'; kdf: KdfSettings }
  | { state: 'unlocked'; accounts: Account[] };

/** Made from a password that was just typed. The worker tries it on the vault. */
interface Typed {
  key: Uint8Array;
}

interface RevealedKey {
  privateKey: Uint8Array;
  address: string;
  /** The kind of network that it is to be written for. */
  isTest?: boolean;
}

function wipe(...keys: Uint8Array[]): () => void {
  return () => {
    for (const key of keys) key.fill(0);
  };
}

export const SECURITY_CALLS = {
  /** Also mends either copy of the vault, and the account list, from what is sound. */
  async status(): Promise<WalletStatus> {
    const kdf = await vaultKdf();
    if (!kdf) return { state: 'empty', kdf: newKdfSettings() };
    if (!(await currentUnlock())) return { state: 'locked', kdf };
    return { state: 'unlocked', accounts: await publishAccounts() };
  },
  async setUp(input: Typed & PhraseSource & { kdf: KdfSettings }): Promise<void> {
    await setUpWallet(input).finally(wipe(input.key));
    inBackground(returnToReferrer());
  },
  async unlock({ key }: Typed): Promise<void> {
    await unlockVault(key).finally(wipe(key));
    await publishAccounts();
    wakeWalletConnect();
  },
  lock,
  /** The person used a screen: auto-lock starts over. */
  touch: postponeAutoLock,
  setPreferences: (change: Preferences) => changeSettings(change).then(postponeAutoLock),

  passwordSettings,
  revealPhrase: ({ key, phraseId }: Typed & { phraseId: string }) =>
    revealPhrase(key, phraseId).finally(wipe(key)),
  async revealKey(
    input: Typed & { accountId: string; family: string; networkId?: string },
  ): Promise<RevealedKey> {
    try {
      const family = familyById(input.family);
      const { isTest } = await networkFor(family, input.networkId);
      return { ...(await revealKey(input.key, input.accountId, family)), isTest };
    } finally {
      input.key.fill(0);
    }
  },
  changePassword: ({ key, newKey, kdf }: Typed & { newKey: Uint8Array; kdf: KdfSettings }) =>
    changePassword(key, newKey, kdf).finally(wipe(key, newKey)),

  async reset({ confirmation }: { confirmation: string }): Promise<void> {
    if (confirmation.trim().toLowerCase() !== RESET_WORD)
      throw refusal(say('vault.confirmReset', { word: RESET_WORD }));
    // A database that cannot be read holds no request to answer, and must not stop the reset.
    const waiting = await allApprovals().catch(() => []);
    await reject(waiting.map(({ id }) => id));
    await withListLock(eraseStorage);
    await updateSites();
  },
};
