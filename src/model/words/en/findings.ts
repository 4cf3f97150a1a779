// What only one family or feature can find. pipeline/policy/findings.ts gives each its level.
export const FINDINGS = {
  'finding.renamedPayment':
    'Payment {id} differs only in its id from {paid}, which you have paid. Check that no id has been changed.',
  'finding.renamedPayments':
    'Payment {id} differs only in its id from {paid}, which you have paid. So it is with {count} more. Check that no id has been changed.',
  'finding.noPreview.silence':
    'The node did not answer in time, so there is no preview. This may move more than is shown.',
  'finding.noPreview.unsupported':
    'This node cannot try calls out, so there is no preview. This may move more than is shown.',
  'finding.noPreview.system':
    "A system contract's call cannot be tried out, so there is no preview. This may move more than is shown.",
  'finding.noPreview.fails':
    'It fails when tried out, though the node can estimate it, so there is no preview. This may move more than is shown.',
  'finding.gasUnaffordable':
    'The gas limit of {asked} is more than the account can pay for, so it was set to {gas}.',
  'finding.gasUnderLeast':
    'The gas limit of {asked} is under the least possible, so it was set to {gas}.',
  'finding.unsendable': '{reason}',
  'finding.handedOver': 'The site gets the signed transaction, and can send it whenever it likes.',
  'finding.stuck':
    'The node will not take an earlier transaction of this account, and later ones wait behind it. Speed it up or cancel it under Activity.',
  'finding.newNode':
    'Its node will see your addresses, and could misreport balances. Add only a network that you trust.',
  'finding.chainMisnamed':
    'Chain {id} is {name}, and its coin is {symbol}. The site calls it something else. What you sign here is valid on the real {name}, and can spend your real {symbol}.',
  'finding.chainImitated': 'This is not {name}. That is chain {real}, and this is chain {id}.',
  'finding.scannedSecret':
    'This looks like a recovery phrase or a private key. Whoever has it can take all that it holds. No honest site asks for one.',
  'finding.nameElsewhere':
    'This is the address of {name} on {home}. Make sure that its owner has the same one on {network}.',
  'finding.unplainName':
    'This name has characters beyond a to z, which can look like others. Compare the address with its owner.',
  'finding.contactElsewhere':
    '{name} was saved for another network. Make sure that they can receive on {network}.',
  'finding.otherFamilyAddress':
    'This is the {family} address of {name}, and this goes out on {network}. It may never be reached there.',
  'finding.otherFamilyForm':
    'This address has the form of one on {family}. Make sure that it is for {network}.',
  'finding.priceDiffers': 'The merchant asks {asks}, but this way of paying takes {takes}.',
  'finding.noExchangeRate':
    'Valise knows no exchange rates. Check that {takes} is right for {asks}.',
  'finding.priceDiffersSlightly': 'The merchant asks {asks}, but this way of paying takes {takes}.',
  'finding.otherToken': 'This is for another token than the {offered} that you chose.',
  'finding.tokenUnread': 'The token could not be read on its chain, so this may not be {offered}.',
  'finding.tokenMisnamed':
    'The gateway calls this {offered}, but on its chain it is {real, amount}.',
  'finding.signsForAny':
    'You chose to pay {offered}, but in all you are asked to sign for any amount of {symbol}.',
  'finding.signsForOther':
    'You chose to pay {offered}, but in all you are asked to sign for {total, amount}.',
  'finding.stepUnread':
    'Valise cannot read what this does, so it cannot compare it with the price. It may take more, or other things.',
  'finding.otherNetwork': 'You chose to pay on {chosen}, but this is for {used}.',
  'finding.otherAccount': 'This is for another account than the one that you chose to pay with.',
  'finding.earlierSignature':
    'The gateway refused your earlier signature for {amount, amount}, but still has it. It has no end that Valise can read, so you could be charged for both.',
  'finding.earlierSignatureUntil':
    'The gateway refused your earlier signature for {amount, amount}, but still has it. It is valid until {until, time}, so you could be charged for both.',
  'finding.earlierTransfer':
    'Your earlier transfer for this link was not sent, but could still be mined. You would then have paid twice.',
  'finding.preparation':
    'This step pays nothing yet. It lets the Permit2 contract move this token whenever you sign for an amount, as you will next. The permission stays afterwards.',
  'finding.moreRecipients': '{count} more recipients have such a danger.',
  'finding.newPayees':
    'You have not paid {count} of these addresses before. Check them against their source.',
  'finding.reusedIds':
    '{count, plural, # payment has|# payments have} an id that was used before, as you accepted.',
  'finding.paidEarly':
    'This pays {count, plural, # payment|# payments} now, before the requested date.',
  'finding.paidMeanwhile':
    'Left out, as paid or sent since the table was checked: {count, plural, # payment|# payments}.',
  'finding.unknownDebtor':
    "The file's debtor account is {debtor}, which Valise cannot match to an address.",
  'finding.registryUnaudited':
    "The registry's contract is unaudited. From now on this account's payment files go through it, and it makes each payment's id public. It will not know what you have paid before.",
  'finding.uncappedDataFee':
    'This network adds a data fee to each transaction, which nothing caps.',
  'finding.priceRaised':
    "The site's gas price is under this network's least, so it was raised to {gwei} gwei.",
  'finding.tipRaised':
    "The site's tip is under this network's least, so it was raised to {gwei} gwei.",
  'finding.overFeeCeiling':
    "Its fee could be more than {most, amount}, which this network's public nodes refuse.",
  'finding.replacesLocalNode':
    'The suggested node takes the place of your node on this network, for every site.',
  'finding.underBaseFee':
    "The gas price is under the network's base fee. It will wait until fees fall.",
  'finding.gasUnderEstimate':
    "The site's gas limit of {gas} is under the node's estimate of {estimate}. It may run out.",
  'finding.gasImpossible':
    "The site's gas limit of {gas} is under the least possible, so it was estimated afresh.",
  'finding.lockUpGift':
    'The funds of a lock-up plan belong to the address that it names, not to you.',
  'finding.systemCallUnread':
    'Valise cannot read this call. A system contract can move your funds though no amount is shown.',
  'finding.foreignChecksum':
    "The recipient's checksum was made for {home}. This goes out on {network}.",
  'finding.nonceWaits':
    "Its nonce is {nonce}, and the account's next is {next}. It will wait until those before it are used, and may then be mined at any time.",
  'finding.foreignSpelling':
    'The recipient was written as {prefix}…, which belongs to another network. This goes out on {network}.',
  'finding.noCode':
    'This carries call data, but there is no contract at its address. Nothing will run, and it may be meant for another network.',
  'finding.inTurn':
    'They are sent one after another. If one fails the rest are not sent, and those before it stand.',
  'finding.unmentioned':
    'The preview shows assets leaving that this call does not mention. It is not what it claims to be.',
  'finding.amountDiffers': 'The preview shows another amount leaving than the call says.',
  'finding.previewGaps':
    'Some tokens or allowances could not be read, so more may change than is shown.',
  'finding.nothingReturns':
    'Valise cannot read this call. It takes {amounts, list}, and the preview shows nothing coming back. Go on only if you mean to pay or to deposit that.',
  'finding.deliversLess':
    'This token delivers less than is sent: {recipient} gets {gets, amount} of {sent, amount}.',
  'finding.noMinimum':
    'This swap sets no minimum. Whoever moves the price first can leave you with 0 {token}.',
  'finding.lowMinimum':
    'The preview gives {expected, amount}, but this accepts as little as {least, amount}. Whoever moves the price first can take the difference.',
  'finding.highMaximum':
    'The preview takes {expected, amount}, but this allows as much as {most, amount}. Whoever moves the price first can take the difference.',
  'finding.tradeUnkept':
    'The preview gives {expected, amount}, which is not what this call promises. The contract is not what it claims to be.',
  'finding.leftInRouter': 'This leaves your {token} in the router, where anyone can take it.',
  'finding.paysPool':
    'A step of this swap pays {pool} as its next pool. Valise cannot confirm that it is one, so check what you get.',
  'finding.safeDelegates':
    "This is a delegate call to {address}, which is not Safe's own MultiSend. That code can take all that the Safe holds, and replace its owners.",
  'finding.safeUnread':
    'Valise cannot read what the Safe is told to do. It could change who controls the Safe.',
  'finding.safeRefund':
    'The Safe also pays a refund for gas, at a price that this transaction sets. That can be any amount, and it is not among the changes shown.',
  'finding.safeHashOnly':
    'Only a hash is given, so Valise cannot tell what you approve. It could be any transaction of this Safe, and cannot be taken back. Compare it with a hash that you trust.',
  'finding.safeMessage':
    "This signs a message in the Safe's name, and Valise cannot tell what it stands for. It could be a permit or an order for the Safe's assets.",
  'finding.safeFails':
    "The Safe's transaction fails when tried now ({reason}), so there is no preview. It may work later, and move more than is shown.",
  'finding.safe.addOwner':
    'This makes {address} an owner of the Safe, and sets the signatures needed to {threshold}.',
  'finding.safe.removeOwner':
    'This removes the owner {old} from the Safe, and sets the signatures needed to {threshold}.',
  'finding.safe.swapOwner': 'This makes {address} an owner of the Safe in place of {old}.',
  'finding.safe.threshold': 'This sets the signatures that the Safe needs to {threshold}.',
  'finding.safe.addModule':
    'This makes {address} a module of the Safe. A module can take all that the Safe holds, with no signature.',
  'finding.safe.removeModule':
    'This removes the module {old} from the Safe. What relies on it, such as recovery, stops working.',
  'finding.safe.guard':
    "This sets the Safe's guard to {address}. A guard can block every transaction for good, and the checks of the present one end.",
  'finding.safe.handler':
    "This sets the Safe's fallback handler to {address}. A handler can accept permits and orders in the Safe's name.",
  'finding.safe.implementation':
    "This replaces the Safe's code with that of {address}, which then controls all that it holds.",
  'finding.orderForNothing': 'This order gives your assets away for nothing, or next to nothing.',
  'finding.signInUnverified':
    'Over WalletConnect, Valise cannot verify which site asks. Sign in only if you have just asked to, on the site named here.',
  'finding.signInWithoutPort': 'The sign-in names this site without its port, {port}.',
  'finding.signInElsewhere':
    'This signs you in to {domain}, which is not the site that asks. Whoever gets the signature can act as you there.',
  'finding.signInOtherAccount': 'The sign-in names another account than the one that signs it.',
  'finding.signInNoChain': 'The sign-in names no chain, but the site is on chain {actual}.',
  'finding.signInOtherChain': 'The sign-in names chain {named}, but the site is on chain {actual}.',
  'finding.quaiNoZone':
    'This address is in no zone of Quai: it may be meant for Ethereum or another chain. It would fail, and its fee would be lost.',
  'finding.quaiOtherZone':
    'This address is in zone {zone}, not {home}: it may be meant for another chain. If that zone is open, the QUAI moves there, where Valise cannot reach it. If not, the transfer fails and its fee is lost.',
  'finding.quaiOtherQi':
    'This address is on the Qi ledger of zone {zone}, and QUAI converts to Qi only within {home}. It would fail, and its fee would be lost.',
  'finding.quaiSmallConversion':
    'This address is on the Qi ledger. Paying it converts QUAI to Qi, which takes at least 10 QUAI. It would fail, and its fee would be lost.',
  'finding.quaiConversion':
    'This address is on the Qi ledger. Paying it converts the QUAI to Qi, another coin, and locks it for two weeks. Up to {percent}% of its value may be lost in the exchange. Valise does not show or spend Qi.',
  'finding.quaiAddressSearch':
    'The node may have to search for an address in {zone} for this contract, and charges gas for that.',
  'finding.quaiContractUnlisted':
    'Its access list lacks the new contract. It would fail, and its fee would be lost.',
  'finding.quaiSelfDestruct':
    "This is Quai's self-destruct order. The whole balance goes to {heir}, for good.",
  'finding.quaiTokensStranded':
    'This looks like a token payment to {payee}, which is not on the Quai ledger of {zone}. No key could move the tokens from there.',
  'finding.gasRaised':
    "The gas limit of {gas} is under the node's estimate of {estimate}, so it was raised.",
  'finding.dustFee': 'Each payment under {dust, amount} costs {dust, amount} more in fees.',
  'finding.noAddress': '{amount, amount} goes to no address, and may be lost for good.',
  'finding.feeTooLow':
    'The fee is {fee, amount}, where {usual, amount} is usual. It may never be mined.',
  'finding.inscription':
    'It spends a tiny coin of yours. If that holds an inscription, it goes too.',
  'finding.coinsLeftOut':
    'Coins that are tiny, not yet mined or in a pending transaction cannot be spent now.',
  'finding.coinsStay':
    '{amount, amount} stays. Coins that are tiny, not yet mined or in a pending transaction cannot be spent now.',
  'finding.spendsPendingChange':
    'It spends the change of a pending transaction, and cannot be mined before that one.',
  'finding.mvxGuards':
    'This puts a guardian on the account. Nothing leaves a guarded account unless its guardian signs too, and Valise cannot ask for that.',
  'finding.mvxBurns': 'This destroys tokens of yours for good.',
  'finding.mvxRelays':
    "This pays the fee of another account's transaction, which is inside the data.",
  'finding.mvxUnguards': "This ends the guardian's protection of the account.",
  'finding.mvxNewOwner': 'This gives a contract of yours to another owner.',
  'finding.mvxUpgrades': 'This replaces the code of a contract of yours.',
  'finding.mvxNewController': 'This gives the control of a token or a contract to another owner.',
  'finding.mvxRole': 'This gives an account rights over a token of yours, such as to mint it.',
  'finding.loginElsewhere':
    'This signs in to {origin}, which is not the site that asks. The asker could act as you there.',
  'finding.loginLong':
    'It is valid for longer than a day, which is the most that servers usually allow.',
  'finding.loginUnread':
    'Valise cannot read which site this signs in to. It could be any, for any time.',
  'finding.loginUnbound':
    'This login names no site and no lifetime. Sign it only if you just asked to log in.',
  'finding.mvxTransferUnread':
    'This is a token transfer that Valise cannot read. It may send any token to anyone.',
  'finding.mvxGasTooLow': 'Its gas limit or price is under the least that the network takes.',
  'finding.noDryRun': 'The node would not do a dry run, so this may fail and cost its fee.',
  'finding.neoGlobalScope':
    'The scope is Global: any contract that this reaches can act as you, and take all that the account holds.',
  'finding.neoOpenRules':
    "Its rules are not limited to named contracts. Like the Global scope, they can let a contract take all of the account's tokens.",
  'finding.neoWideScope':
    'Your signature counts in the contracts under Scope, whoever calls them. If one is a token, any contract that this reaches can move yours.',
  'finding.neoHandedOverUntried':
    'The site gets the signed transaction, and can send it until it expires. No node has tried it.',
  'finding.neoHandedOver':
    'The site gets the signed transaction, and can send it until it expires.',
  'finding.neoDeclined':
    'In the dry run a token declined its transfer. The fee is paid all the same.',
  'finding.neoVoteDeclined':
    'In the dry run the NEO contract declined this. A vote needs some NEO and a registered candidate. The fee is paid all the same.',
  'finding.neoVoteEnds':
    'This sends all your NEO, which ends your vote. If NEO comes back, you must vote again.',
  'finding.neoStranded':
    'This leaves too little GAS for another fee. Your {symbols, list} cannot move until the account is sent more GAS.',
  'finding.neoFeeGuessed':
    'Another signer is priced as a single key. If it needs several signatures, the network will refuse this fee.',
  'finding.neoUnderpaid': "The site's network fee is less than the network takes.",
  'finding.messageForOtherChain':
    'The site marks this message for chain {chainId}, but it is on {network}.',
  'finding.starcoinKeyChange':
    "This changes the account's key. Whoever holds the new key owns the account, and this wallet loses it for good.",
  'finding.starcoinBlind': 'Valise cannot tell what this would move.',
  'finding.starcoinDelegation':
    'This hands control of the account to a contract, which could then take its funds at any time.',
  'finding.starcoinBehind':
    'Earlier transactions of this account are pending. The dry run leaves them out.',
  'finding.dryRunRefused': 'The node would not do a dry run: {said}',
  'finding.dryRunUnusable': "The node's dry run gave no usable list of changes.",
} as const;
