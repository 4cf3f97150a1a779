import { invalid } from '../../model/errors.ts';
import { say } from '../../model/words/say.ts';

/** Where `window.ethereum` is left to another wallet. */
export interface EthereumChoice {
  isLeft: boolean;
  /** These override `isLeft`. A host stands for all its ports, as Firefox's patterns have none. */
  hosts: { host: string; isLeft: boolean }[];
}

declare module '../../platform/storage/settings.ts' {
  interface Settings {
    ethereum?: EthereumChoice;
  }
}

export const TAKEN_EVERYWHERE: EthereumChoice = { isLeft: false, hosts: [] };

/** Takes a host name or a whole URL. The result holds nothing that a match pattern gives meaning to. */
export function readHost(typed: string): string {
  const text = typed.trim();
  const url = text.includes('://') ? text : `https://${text}`;
  const host = /^https?:/i.test(url) && URL.canParse(url) ? new URL(url).hostname : '';
  if (!/^([\w-]+(\.[\w-]+)*|\[[0-9a-f:]+\])$/.test(host)) throw invalid('site', say('read.host'));
  return host;
}
