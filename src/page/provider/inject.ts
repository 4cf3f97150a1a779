import type { SiteHint } from '../../model/page-messages.ts';
import { SITE_HINT, TAKING_ETHEREUM } from '../wire.ts';
import { announce } from './announce.ts';
import { openChannel } from './channel.ts';
import { INJECTED_NAMES } from './names.ts';
import { createProvider, type ProviderHandle } from './provider.ts';
import { createWeb3a } from './web3a.ts';

/** Takes a global only if it is free, and leaves it for another wallet to take in turn. */
function claim(name: string, value: unknown): void {
  if (Object.hasOwn(window, name)) return;
  if (name === 'ethereum' && !dispatchEvent(new Event(TAKING_ETHEREUM, { cancelable: true })))
    return;
  const claimed = Reflect.defineProperty(window, name, {
    value,
    configurable: true,
    enumerable: true,
    writable: true,
  });
  if (claimed) dispatchEvent(new Event(`${name}#initialized`));
}

export function injectProviders(): void {
  const handles: ProviderHandle[] = [];
  const channel = openChannel((message) => {
    for (const handle of handles) handle.receive(message);
  });

  for (const injected of INJECTED_NAMES) {
    const handle = createProvider(injected, channel);
    handles.push(handle);
    for (const name of [injected.name, ...(injected.aliases ?? [])]) claim(name, handle.provider);
    if (injected.name === 'ethereum') {
      // Older sites look for it here. The descriptor is read so that no other wallet's getter runs.
      if (Object.getOwnPropertyDescriptor(window, 'ethereum')?.value === handle.provider)
        claim('web3', { currentProvider: handle.provider });
      announce(handle.provider);
    }
    if (injected.name === 'platon') claim('web3a', createWeb3a(handle.provider));
  }

  addEventListener(SITE_HINT, (event) => {
    event.preventDefault();
    for (const handle of handles) handle.hint((event as CustomEvent<SiteHint>).detail);
  });
}
