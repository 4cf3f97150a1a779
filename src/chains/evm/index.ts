// All that code outside this folder may use of it.
export {
  looksLikeAddress,
  readAddress,
  readSpeltAddress,
  respellAddresses,
  toHexSpelling,
} from './address.ts';
export { contractAssets } from './assets.ts';
export { feeFact, feeRows } from './cost.ts';
export { namedIn } from './decode/read.ts';
export { delegateOf } from './delegation.ts';
export { describe, reviewTransactions } from './describe.ts';
export { evm } from './family.ts';
export { feeOptions } from './fee-options.ts';
export { chooseFees, type Fees, type Market, readMarket } from './fees.ts';
export { followingOf } from './following.ts';
export { estimateGas, intrinsicGas, withMargin } from './gas.ts';
export { addressOf, recoverAddress, splitSignature } from './keys.ts';
export { learn, previewDeadline } from './known.ts';
export { KNOWN_TOKENS } from './known-tokens.ts';
export { askBytes, chainIdOf, keepRefusal, node, toNetworkId } from './node.ts';
export { decodeSigned, type Plan } from './plan.ts';
export { nextNonce } from './prepare.ts';
export { deliveryFacts } from './preview/delivery.ts';
export type { Findings } from './preview/findings.ts';
export { failureReason } from './preview/revert.ts';
export { recipientOf, transfer } from './sending.ts';
export { checkSignable, readMessage, reviewSignable, type Signable, taskOf } from './signable.ts';
export { isUnlimited, readSpend, type Spend } from './spends.ts';
export {
  type ContractReader,
  contractAt,
  ethReader,
  firstWord,
  SELECTOR,
  type Standard,
  type TokenClaim,
  tokenBalance,
  verifyToken,
} from './tokens.ts';
export {
  type AccessList,
  readAccessList,
  readCall,
  readTransaction,
  refuseUnsupported,
  type Transaction,
} from './transaction.ts';
export { baseType, DOMAIN, readTypedData, readTypedDataV1, type TypedData } from './typed-data.ts';
