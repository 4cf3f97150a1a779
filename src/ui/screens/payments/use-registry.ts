import { useLayoutEffect, useState } from 'preact/hooks';
import type { PayingAccount } from '../../../features/payment-files/intent.ts';
import type { Facts } from '../../../features/payment-files/rows.ts';
import { errorText } from '../../words.ts';
import { call } from '../../worker.ts';
import type { Reading } from './reader.worker.ts';

export interface Lookup {
  /** Null if the account has none. Absent if the node could not say. */
  address?: string | null;
  seen: Facts['seen'];
  error?: string;
  /** What it was made for. */
  reading?: Reading;
  moment: string;
}

async function lookUp(paying: PayingAccount, reading?: Reading): Promise<Partial<Lookup>> {
  const address = await call('findRegistry', paying);
  if (!address || !reading) return { address };
  const asked = reading.read.flatMap((one) =>
    'token' in one ? { id: one.id, token: one.token, aliases: one.aliases } : [],
  );
  return { address, seen: await call('askRegistry', { ...paying, asked }) };
}

/** The registry and what it has seen of a file. It is asked again when `moment` changes. */
export function useRegistry(
  paying: PayingAccount,
  reading: Reading | undefined,
  moment: string,
): Lookup | undefined {
  const [lookup, setLookup] = useState<Lookup>();
  useLayoutEffect(() => {
    let isCurrent = true;
    void lookUp(paying, reading)
      .catch((error: unknown) => ({ error: errorText(error) }))
      .then((found) => isCurrent && setLookup({ seen: {}, ...found, reading, moment }));
    return () => {
      isCurrent = false;
    };
  }, [reading, moment]);
  return lookup;
}
