import { familyById } from '../../chains/registry.ts';
import type { TokenFinding, TokenQuery } from '../../chains/shared/assets.ts';
import { toProblem } from '../../model/errors.ts';
import { atField, blameField } from '../../model/field-error.ts';
import { refusal } from '../../model/refusal.ts';
import { isUnasked } from '../../platform/node/unasked.ts';
import { save } from '../../platform/storage/database.ts';
import { getNetwork } from '../../state/networks.ts';
import { say } from '../words.ts';

/** The Add Token form, as typed. */
export interface TokenForm {
  networkId: string;
  owner: string;
  address: string;
  tokenId: string;
  decimals: string;
}

const MAX_DECIMALS = 36;

export function readTokenQuery(form: Pick<TokenForm, keyof TokenQuery>): TokenQuery {
  const tokenId = form.tokenId.trim().replace(/^#/, '');
  const decimals = form.decimals.trim();
  if (tokenId && (!/^(\d{1,78}|0x[0-9a-f]{1,64})$/i.test(tokenId) || BigInt(tokenId) >> 256n))
    throw atField('tokenId', say('assets.badTokenId'));
  if (decimals && !(/^\d+$/.test(decimals) && Number(decimals) <= MAX_DECIMALS))
    throw atField('decimals', say('assets.badDecimals', { most: MAX_DECIMALS }));
  return {
    address: form.address.trim(),
    tokenId: tokenId ? BigInt(tokenId) : undefined,
    decimals: decimals ? Number(decimals) : undefined,
  };
}

export async function findToken(form: TokenForm): Promise<TokenFinding> {
  const query = readTokenQuery(form);
  const network = await getNetwork(form.networkId);
  try {
    return await familyById(network.family).assets.findToken(query, {
      network,
      address: form.owner,
    });
  } catch (error) {
    if (!(error instanceof Error) || isUnasked(error)) throw error;
    const { words } = toProblem(error);
    if (words?.key !== 'error.invalid') throw blameField('address', error);
    // The checks are shared with `wallet_watchAsset`, and name its parameters.
    const name = `${words.args?.field}`.replace('options.', '');
    const isOfId = name === 'tokenId';
    const renamed = {
      ...words,
      args: { ...words.args, field: isOfId ? say('assets.tokenIdField') : name },
    };
    throw atField(isOfId ? 'tokenId' : 'address', renamed);
  }
}

/** Reads the chain again, so that nothing but what it says is stored. */
export async function addToken(form: TokenForm): Promise<void> {
  const finding = await findToken(form);
  if ('needs' in finding) throw refusal(say('assets.tokenChanged'));
  for (const token of finding.tokens) await save('tokens', token);
}
