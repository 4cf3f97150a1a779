export interface InjectedName {
  /** The dialect that answers this provider in the worker. */
  name: string;
  /** Further globals for the same object. */
  aliases?: string[];
  /** Own properties of the provider, beside `isValise`. Sites test for them. */
  flags: Record<string, unknown>;
  /** The property that holds `isUnlocked()`, if it is not `_metamask`. */
  experimental?: string;
  /** The method behind `enable()`. */
  connect: string;
  /** What a site without a grant sees, known before the worker has been asked. */
  firstChain: { chainId: string; networkVersion: string; hrp?: string };
}

export const INJECTED_NAMES: InjectedName[] = [
  {
    name: 'ethereum',
    flags: { isMetaMask: true },
    connect: 'eth_requestAccounts',
    firstChain: { chainId: '0x1', networkVersion: '1' },
  },
  {
    name: 'xdc',
    flags: { isMetaMask: true, isXDCPay: true },
    connect: 'eth_requestAccounts',
    firstChain: { chainId: '0x32', networkVersion: '50' },
  },
  {
    name: 'platon',
    aliases: ['alaya'],
    flags: { isMetaMask: true },
    connect: 'platon_requestAccounts',
    firstChain: { chainId: '0x335f9', networkVersion: '210425', hrp: 'lat' },
  },
  {
    name: 'pelagus',
    flags: { isPelagus: true, isMetaMask: false },
    connect: 'quai_requestAccounts',
    firstChain: { chainId: '0x9', networkVersion: '9' },
  },
  {
    name: 'starcoin',
    flags: { isStarMask: true },
    experimental: '_starmask',
    connect: 'stc_requestAccounts',
    firstChain: { chainId: '0x1', networkVersion: '1' },
  },
];
