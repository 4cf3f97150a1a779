// A NEP-6 wallet file, of N3 or of Neo Legacy.

import { base64, hex } from '@scure/base';
import { isObject } from '../../model/fields.ts';
import { refusal } from '../../model/refusal.ts';
import { say } from '../words.ts';
import { readBip38 } from './bip38.ts';
import { damaged, type Fields, fieldsOf, optionalText, readScryptCosts } from './fields.ts';
import type { Entry } from './key-format.ts';

/** N3 writes a script in base64, and Neo Legacy in hex. */
function scriptOf(contract: unknown): string | undefined {
  const script = isObject(contract) ? optionalText(contract.script) : undefined;
  try {
    return script && (/^[0-9a-f]+$/.test(script) ? script : hex.encode(base64.decode(script)));
  } catch {
    return undefined;
  }
}

export function readNep6(file: Fields): Entry[] | undefined {
  const accounts = file.get('accounts');
  if (!file.has('scrypt') || !Array.isArray(accounts)) return undefined;
  // Some of Neon's files name no costs, and so have the standard's.
  const given = fieldsOf(file.get('scrypt') ?? {}, 'scrypt');
  const costs = given.size > 0 ? readScryptCosts(given) : undefined;
  // An account with no key was only watched. A multi-signature account repeats its member's key,
  // under a longer script and an address that the key alone does not give.
  const byKey = Map.groupBy(
    accounts.filter(isObject).filter(({ key }) => optionalText(key)),
    ({ key }) => String(key).trim(),
  );
  if (byKey.size === 0) throw refusal(say('keyFile.noNeoKey'));
  return [...byKey].map(([key, listed]) => {
    const size = ({ contract }: Record<string, unknown>): number => scriptOf(contract)?.length ?? 0;
    const { label, address, contract } = listed.toSorted((a, b) => size(a) - size(b))[0] ?? {};
    const entry = readBip38(key, { costs, script: scriptOf(contract) });
    if (!entry) throw damaged('key');
    // Neon names an account by its address until the person names it.
    const name = label === address ? undefined : optionalText(label);
    return { ...entry, name, address: optionalText(address) };
  });
}
