// Channel keys, and the key that names our mailbox. On disk they are encrypted under the vault.
// Once opened they stay in `storage.session`, through a lock too, so that a peer's request can ask
// for the password as a page's does. None of them signs anything on a chain.
import { randomBytes } from '@noble/hashes/utils';
import { openBox } from '../../keys/vault/box.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { database, remove, save } from '../../platform/storage/database.ts';
import { cachedSessionItem, currentUnlock } from '../../platform/storage/session.ts';
import type { Channel } from '../../state/sites/sessions.ts';
import { KEY_BYTES } from './crypto.ts';

const MAILBOX = 'mailbox';

const heldItem = cachedSessionItem<Record<string, Uint8Array>>('walletconnect-keys');

const labelOf = (id: string): string => `walletconnect ${id}`;

function changeHeld(
  change: (held: Record<string, Uint8Array>) => Record<string, Uint8Array>,
): Promise<void> {
  return exclusive('walletconnect-keys', async () =>
    heldItem.set(change((await heldItem.get()) ?? {})),
  );
}

export async function boxKey(id: string, key: Uint8Array): Promise<string> {
  const boxed = await (await openBox()).seal(labelOf(id), key);
  await changeHeld((held) => ({ ...held, [id]: key }));
  return boxed;
}

/** Gives nothing between a browser restart and the next unlock. */
export async function keyOf({
  id,
  boxedKey,
}: Pick<Channel, 'id' | 'boxedKey'>): Promise<Uint8Array | undefined> {
  const held = (await heldItem.get())?.[id];
  if (held || !(await currentUnlock())) return held;
  const key = await (await openBox()).open<Uint8Array>(labelOf(id), boxedKey);
  await changeHeld((others) => ({ ...others, [id]: key }));
  return key;
}

export function forgetKey(id: string): Promise<void> {
  return changeHeld(({ [id]: _forgotten, ...others }) => others);
}

export async function mailboxKey(): Promise<Uint8Array | undefined> {
  const boxedKey = await (await database()).get('relay', MAILBOX);
  if (boxedKey) return keyOf({ id: MAILBOX, boxedKey });
  if (!(await currentUnlock())) return undefined;
  const key = randomBytes(KEY_BYTES);
  await save('relay', await boxKey(MAILBOX, key), { key: MAILBOX });
  return key;
}

/** When the last channel has gone. The relay cannot then link the next session to those before. */
export async function forgetAllKeys(): Promise<void> {
  if (await (await database()).getKey('relay', MAILBOX)) await remove('relay', MAILBOX);
  if (await heldItem.get()) await exclusive('walletconnect-keys', heldItem.remove);
}
