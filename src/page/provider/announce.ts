import type { Provider } from './provider.ts';

const ICON =
  "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' width='96' height='96' viewBox='0 0 32 32'%3E" +
  "%3Crect width='32' height='32' rx='7' fill='%230b6b5d'/%3E%3Cpath fill='none' stroke='%23fff' " +
  "stroke-width='2' stroke-linecap='round' stroke-linejoin='round' d='M9 11h14a3 3 0 0 1 3 3v8a3 3 0 0 " +
  "1-3 3H9a3 3 0 0 1-3-3v-8a3 3 0 0 1 3-3zm3 0V9a2 2 0 0 1 2-2h4a2 2 0 0 1 2 2v2m-8 5 4 5 4-5'/%3E%3C/svg%3E";

/** A version 4 UUID. `crypto.randomUUID` is missing on plain http: pages. */
function randomUuid(): string {
  return 'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, (kind) => {
    const digit = Math.floor(Math.random() * 16);
    return (kind === 'x' ? digit : 8 + (digit % 4)).toString(16);
  });
}

/** EIP-6963: now, and whenever a site asks. */
export function announce(provider: Provider): void {
  const info = Object.freeze({
    uuid: randomUuid(),
    name: 'Valise',
    icon: ICON,
    rdns: 'app.valise',
  });
  const detail = Object.freeze({ info, provider });
  const fire = (): boolean =>
    dispatchEvent(new CustomEvent('eip6963:announceProvider', { detail }));
  addEventListener('eip6963:requestProvider', fire);
  fire();
}
