import { sessionItem } from '../../platform/storage/session.ts';

export const SILENCED = 'silenced';

/** The origins, and the WalletConnect topics, that may not prompt. */
export async function listSilenced(): Promise<string[]> {
  return (await sessionItem<string[]>(SILENCED).get()) ?? [];
}
