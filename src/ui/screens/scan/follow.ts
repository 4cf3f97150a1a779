// Takes the person to the screen that a link is for. Nothing is fetched, paired or sent here.

import { type Link, readLink } from '../../../features/links/link.ts';
import type { TransferRequest } from '../../../features/links/transfer.ts';
import { type Network, referenceOf } from '../../../model/network.ts';
import { refusal } from '../../../model/refusal.ts';
import { isPopup } from '../../route.ts';
import type { ScreenProps } from '../screen.ts';
import { t } from './words.ts';

type Place = Pick<ScreenProps, 'wallet' | 'network'>;

/** A pairing link holds a key, so it stays out of the route and with that out of the history. */
let pairingUri = '';

/** The link that the person came to the connect screen with, once. */
export function takePairingUri(): string {
  const uri = pairingUri;
  pairingUri = '';
  return uri;
}

let arrival = crypto.randomUUID();

/** Changes each time that a link is brought, so that it is told from a return to the same route. */
export const linkArrival = (): string => arrival;

export function toSendForm(query: string): void {
  arrival = crypto.randomUUID();
  location.hash = `#/send?${query}`;
}

/** A network that a request names is never swapped for another. */
export function networkFor(
  { family, networkId }: TransferRequest,
  { wallet, network }: Place,
): Network {
  const found = [network, ...wallet.networks].find((candidate) =>
    networkId ? candidate.id === networkId : candidate.family === family,
  );
  if (found) return found;
  throw refusal(
    networkId
      ? t('scan.unknownChain', { chain: referenceOf(networkId) })
      : t('scan.unknownFamily', { family }),
  );
}

/**
 * Tells whether it has led away. A bare address does not, nor a link of the kind that is the
 * caller's `own`. Throws for a link that cannot be used.
 */
export function followLink(text: string, place: Place, own?: Link['kind']): boolean {
  const link = readLink(text);
  if (link.kind === own) return false;
  switch (link.kind) {
    case 'pay': {
      const route = `#/pay?id=${link.id}`;
      if (isPopup()) open(`wallet.html${route}`);
      else location.hash = route;
      return true;
    }
    case 'pairing':
      pairingUri = link.uri;
      location.hash = '#/connect';
      return true;
    case 'transfer':
      toSendForm(`network=${networkFor(link, place).id}&request=${encodeURIComponent(text)}`);
      return true;
    default:
      return false;
  }
}
