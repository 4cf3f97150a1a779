import type { Look } from '../../activity/received.ts';
import type { TokenForm } from '../../assets/add-token.ts';
import type { Token } from '../../assets/store.ts';
import type { TokenFinding } from '../../chains/assets.ts';

export type { TokenFinding };

export interface AssetCalls {
  findToken(input: TokenForm): TokenFinding;
  addToken(input: TokenForm): void;
  removeToken(input: { id: string }): void;
  tokenMetadataUrl(input: { token: Token }): string | undefined;

  lookForReceived(input: Look): void;
  /** On every network. */
  clearHistory(input: { accountId: string }): void;
  /** The person has seen these sends fail. */
  forgetFailures(input: { ids: string[] }): void;
}
