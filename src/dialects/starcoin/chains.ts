// Switching and adding Starcoin networks.
import { EXPLORER_PATH, STC_DECIMALS, toNetworkId } from '../../chains/starcoin/index.ts';
import { Code, CodedError, invalid } from '../../model/errors.ts';
import { readObject } from '../../model/fields.ts';
import type { Method, Methods } from '../../pipeline/router/method.ts';
import { addChainMethod, type ChainRules, readChainId, switchChainMethod } from '../switching.ts';

const MAX_CHAIN_ID = 0xffn;

const RULES: ChainRules = {
  family: 'starcoin',
  readNetworkId(value, purpose) {
    if (typeof value !== 'string' || !/^0x[1-9a-f][0-9a-f]*$/i.test(value))
      throw invalid('chainId', 'expected hex with no leading zero, such as 0xfb');
    const chainId = readChainId(value);
    // A switch to such a chain finds none, and gets 4902.
    if (purpose === 'add' && chainId > MAX_CHAIN_ID)
      throw invalid('chainId', 'a Starcoin chain id is one byte');
    return toNetworkId(chainId);
  },
  readDecimals(value, field) {
    // StarMask insists on 18, so its sites say 18 of a coin that has 9.
    if (value !== STC_DECIMALS && value !== 18) throw invalid(field, 'expected 9 or 18');
    return STC_DECIMALS;
  },
  explorerPath: EXPLORER_PATH,
};

/** Aptos has chains with the same ids, so a switch must not take one for the other. */
function assertStarcoin(chain: unknown): void {
  const { chainId: _, networkType = 'STARCOIN', ...others } = readObject(chain, 'params[0]');
  const [other] = Object.keys(others);
  if (other !== undefined)
    throw invalid('params[0]', `it has the unknown key ${other.slice(0, 64)}`);
  if (networkType === 'APTOS')
    throw new CodedError(Code.unknownChain, 'Valise has no Aptos chain.');
  if (networkType !== 'STARCOIN') throw invalid('networkType', 'expected STARCOIN');
}

const switching = switchChainMethod(RULES);
const switchChain: Method = {
  ...switching,
  ask(params, context) {
    assertStarcoin(params[0]);
    return switching.ask(params, context);
  },
};

export const chainMethods: Methods = {
  wallet_switchStarcoinChain: switchChain,
  // StarMask documents the first name, and answers the second.
  wallet_addStarcoinChain: addChainMethod(RULES),
  wallet_addEthereumChain: addChainMethod(RULES),
};
