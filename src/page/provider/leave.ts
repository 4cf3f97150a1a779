import { TAKING_ETHEREUM } from '../wire.ts';

/** No browser promises the order of this and the provider's script, so it works on either side. */
export function leaveEthereum(): void {
  // By its descriptor, so that another wallet's getter is not run.
  if (Object.getOwnPropertyDescriptor(window, 'ethereum')?.value?.isValise)
    Reflect.deleteProperty(window, 'ethereum');
  else addEventListener(TAKING_ETHEREUM, (event) => event.preventDefault(), { once: true });
}
