import { familyById } from '../../chains/registry.ts';
import { findPhrase, keyOf } from '../../keys/keyring.ts';
import { eraseStorage } from '../../keys/vault/erase.ts';
import { changePassword, openWithPassword } from '../../keys/vault/password.ts';
import { newKdfSettings, readHeader } from '../../keys/vault/sealed.ts';
import { existingVault, withVaultLock } from '../../keys/vault/vault.ts';
import { inBackground } from '../../model/errors.ts';
import { refusal } from '../../model/refusal.ts';
import { allApprovals } from '../../pipeline/approvals/queue.ts';
import { reject } from '../../pipeline/approvals/refuse.ts';
import { refreshBadge } from '../../pipeline/badge.ts';
import { trackPending } from '../../pipeline/outbox/tracker.ts';
import { publishAccounts, withListLock } from '../../state/accounts/publish.ts';
import { registerHints } from '../../state/sites/hints.ts';
import { tellPages } from '../../state/sites/pages.ts';
import { RESET_WORD, type SecurityCalls } from '../../worker/call-types/security.ts';
import type { HandlersOf } from '../../worker/calls/handlers-of.ts';
import { networkFor } from '../accounts/written-key.ts';
import { createBackup, restoreBackup } from '../backup/backup.ts';
import { readEnvelope } from '../backup/file.ts';
import { registerEthereumChoice } from '../sites/leave-ethereum.ts';

function wipe(...keys: Uint8Array[]): () => void {
  return () => {
    for (const key of keys) key.fill(0);
  };
}

/** Every grant and setting has changed at once. */
async function updateSites(): Promise<void> {
  inBackground(registerHints());
  inBackground(registerEthereumChoice());
  await refreshBadge();
  await tellPages();
}

export const SECURITY_HANDLERS: HandlersOf<SecurityCalls> = {
  passwordSettings: async () => ({
    current: readHeader(await withVaultLock(existingVault)).kdf,
    fresh: newKdfSettings(),
  }),
  async revealPhrase({ key, phraseId }) {
    const { contents } = await openWithPassword(key).finally(wipe(key));
    const { words, passphrase } = findPhrase(contents, phraseId);
    return { words, passphrase };
  },
  async revealKey({ key, accountId, family: familyId, networkId }) {
    const { contents } = await openWithPassword(key).finally(wipe(key));
    const family = familyById(familyId);
    const network = await networkFor(family, networkId);
    const privateKey = await keyOf(contents, accountId, family);
    const written = family.accounts.keyFormats?.write(privateKey, network);
    return { privateKey, address: family.addressOf(privateKey), written };
  },
  changePassword: ({ key, newKey, kdf }) =>
    changePassword(key, newKey, kdf).finally(wipe(key, newKey)),

  createBackup: ({ key }) => createBackup(key).finally(wipe(key)),
  backupSettings: async ({ text }) => readEnvelope(text).kdf,
  async restoreBackup({ text, key }) {
    await restoreBackup(text, key).finally(wipe(key));
    await publishAccounts();
    await updateSites();
    trackPending();
  },

  async reset({ confirmation }) {
    if (confirmation.trim().toLowerCase() !== RESET_WORD)
      throw refusal(`Type “${RESET_WORD}” to confirm. Nothing was erased.`);
    // A database that cannot be read holds no request to answer, and must not stop the reset.
    const waiting = await allApprovals().catch(() => []);
    await reject(waiting.map(({ id }) => id));
    await withListLock(eraseStorage);
    await updateSites();
  },
};
