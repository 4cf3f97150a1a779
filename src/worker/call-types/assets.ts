import type { TokenFinding } from '../../chains/shared/assets.ts';
import type { TokenForm } from '../../features/assets/add-token.ts';
import type { Look } from '../../features/history/received.ts';
import type { Token } from '../../model/token.ts';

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
