import { familyById } from '../../chains/registry.ts';
import { CURVES } from '../../keys/curves.ts';
import { findPhrase, keyOf } from '../../keys/keyring.ts';
import { eraseStorage } from '../../keys/vault/erase.ts';
import { lock, postponeAutoLock } from '../../keys/vault/lock.ts';
import { changePassword, openWithPassword } from '../../keys/vault/password.ts';
import { newKdfSettings, readHeader } from '../../keys/vault/sealed.ts';
import { existingVault, unlockVault, vaultKdf, withVaultLock } from '../../keys/vault/vault.ts';
import { inBackground } from '../../model/errors.ts';
import type { KdfSettings } from '../../model/kdf.ts';
import type { Preferences } from '../../model/preferences.ts';
import { refusal } from '../../model/refusal.ts';
import { allApprovals } from '../../pipeline/approvals/queue.ts';
import { reject } from '../../pipeline/approvals/refuse.ts';
import { currentUnlock } from '../../platform/storage/session.ts';
import { changeSettings } from '../../platform/storage/settings.ts';
import { type PhraseSource, setUpWallet } from '../../state/accounts/accounts.ts';
import { publishAccounts, withListLock } from '../../state/accounts/publish.ts';
import type { Account } from '../../state/accounts/store.ts';
import { returnToReferrer } from '../../state/sites/onboarding.ts';
import { networkFor } from '../accounts/written-key.ts';
import { updateSites } from '../sites/update.ts';
import { wakeWalletConnect } from '../walletconnect/client.ts';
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
  /** As the family's own wallets take it, where that is not hex. */
  written?: { format: string; text: string };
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

  /** The vault's settings, and those for a new password. */
  passwordSettings: async () => ({
    current: readHeader(await withVaultLock(existingVault)).kdf,
    fresh: newKdfSettings(),
  }),
  async revealPhrase({
    key,
    phraseId,
  }: Typed & { phraseId: string }): Promise<{ words: string; passphrase?: string }> {
    const { contents } = await openWithPassword(key).finally(wipe(key));
    const { words, passphrase } = findPhrase(contents, phraseId);
    return { words, passphrase };
  },
  async revealKey(
    input: Typed & { accountId: string; family: string; networkId?: string },
  ): Promise<RevealedKey> {
    const { contents } = await openWithPassword(input.key).finally(wipe(input.key));
    const family = familyById(input.family);
    const network = await networkFor(family, input.networkId);
    const privateKey = await keyOf(contents, input.accountId, family);
    const written = family.accounts.keyFormats?.write(privateKey, network);
    return {
      privateKey,
      address: family.addressOf(CURVES[family.curve].publicKey(privateKey)),
      written,
    };
  },
  changePassword: ({ key, newKey, kdf }: Typed & { newKey: Uint8Array; kdf: KdfSettings }) =>
    changePassword(key, newKey, kdf).finally(wipe(key, newKey)),

  async reset({ confirmation }: { confirmation: string }): Promise<void> {
    if (confirmation.trim().toLowerCase() !== RESET_WORD)
      throw refusal(`Type “${RESET_WORD}” to confirm. Nothing was erased.`);
    // A database that cannot be read holds no request to answer, and must not stop the reset.
    const waiting = await allApprovals().catch(() => []);
    await reject(waiting.map(({ id }) => id));
    await withListLock(eraseStorage);
    await updateSites();
  },
};
