export const PAYMENT_FILES_ERRORS = {
  'files.tooLarge': 'This file is over 50 MB. Split it into smaller ones.',
  'files.tooMany': 'This file has more than 50,000 payments. Split it into smaller ones.',
  'files.unreadable': 'The file could not be read. Choose it again.',
  'files.crashed': 'The file could not be processed. Close some tabs and choose it again.',
  'files.empty': 'This file is empty. Choose another.',
  'files.noPayments': 'This file has no payments. Choose another.',
  'files.notPayments': 'This is not pain.001, pacs.008, or CSV with a header of {needed, list}.',

  'files.notUtf8': 'This file is marked as UTF-8, but is not. Export it again.',
  'files.mixedEncodings': 'This file is UTF-8, but line {line} is not. Export it again.',
  'files.notInEncoding': 'This file cannot be read as {encoding}. Save it as UTF-8.',
  'files.whichEncoding':
    'This file does not say how its text is encoded. Which of these is spelt right? A file saved as .xlsx or UTF-8 needs no answer.',

  'files.openQuote': 'A quotation mark on line {line} is never closed. Export the file again.',
  'files.noColumn': 'The header has no column named {missing, list}. It needs {needed, list}.',
  'files.columnTwice': 'The header has two columns named {name}. Remove one.',
  'files.whichAmount':
    'Does the amount {text} of payment {place} mean {one} or {other}? Nothing in the file settles it.',
  'files.whichDate':
    'Does the date {text} of payment {place} mean {others, list} or {last}? Nothing in the file settles it.',

  'files.oldWorkbook':
    'This is an .xls workbook, or one with a password. Save it as .xlsx with no password.',
  'files.notWorkbook':
    'This is an archive, or a document other than .xlsx. Save the payments as .xlsx or CSV, or unpack it.',
  'files.damagedWorkbook': 'This workbook or archive is damaged. Save it again.',
  'files.unpacksTooLarge': 'This workbook unpacks to over 100 MB. Split it into smaller ones.',
  'files.noWorksheet': 'No visible sheet of this workbook has a header of {needed, list}.',
  'files.whichWorksheet': 'Several sheets of this workbook have payments. Which is to be paid?',
  'files.shownOrHeld':
    'The amount of payment {place} shows as {shown}, but its cell holds {held}. Which is meant?',

  'files.damagedXml': 'The XML is damaged on line {line}: {cause} Export the file again.',
  'files.deepXml': 'The XML is nested too deeply for a payment file.',
  'files.doctype': 'This file has a DOCTYPE, which no payment file needs. Export it without one.',
  'files.manyMessages': 'This file holds more than one message. Export each by itself.',
  'files.unknownXml': 'This XML is not a pain.001 or pacs.008 payment file.',
  'files.otherXml': 'This XML is {type}, and not a pain.001 or pacs.008 payment file.',
  'files.noMessage': 'This XML names {type}, but holds no such message. Export the file again.',
  'files.theFile': 'the file',
  'files.theGroup': 'group {group}',
  'files.wrongCount':
    'NbOfTxs of {where} says {stated} payments, but there are {found}. Export the file again.',
  'files.wrongSum':
    'The control sum ({name}) of {where} is {stated}, but the payments add up to {found}. Export the file again.',
  'files.wrongSumUnread':
    'The control sum ({name}) of {where} is {stated}, but the payments add up to {found}. The amount of {id}, “{amount}”, is not a number. Export the file again.',

  'files.foreignAddress': 'The address is written for another network than {network}.',
  'files.otherDebtor':
    "This file's debtor is {debtor}, but the paying account is {own}. Choose that account, or another file.",
  'files.notEvm': 'Payment files are paid on EVM networks.',
  'files.noKey': 'This account has no key here, so it cannot pay.',
  'files.staleTable': 'The table no longer agrees with the wallet. Choose the file again.',
  'files.allPaid': 'Each of these payments is already paid or on its way.',
  'files.runGone': 'That run is no longer kept. Choose its file to see what was paid.',
  'files.badCode': 'This code cannot stand for a token.',
  'files.noToken': 'This token is not in the wallet. Choose another.',
  'files.shortOfFunds':
    'The payments come to {needed, amount}, and the account holds {held, amount}. Add funds first.',
  'files.hasRegistry': 'This account already has its registry here.',
  'files.noDeployer': '{network} has no CREATE2 deployer, and gas costs too much here to add one.',
  'files.falseRegistry':
    "The node shows other code, or another owner, at this account's registry {place}. Nothing can be paid through this node: choose another in Settings.",
  'files.registryChanged':
    "The account's registry is not as it was at the review. Review the rest again.",
  'files.deployerRefused': 'The node refuses the deployer: {reason}',
  'files.runNotChecked': 'The run was not checked.',
} as const;
