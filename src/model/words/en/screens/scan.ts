export const SCAN_SCREENS = {
  'scan.unknownChain':
    'This request is for chain {chain}, which Valise does not have. Add it under Settings, Networks.',
  'scan.unknownFamily':
    'This request is for {family}, which Valise does not support. Use another wallet for it.',

  'scan.unusable': "The site's pattern could not be checked in time. Reject the request.",

  'scan.unknown':
    'This code holds no address, payment request or WalletConnect link. Scan another.',
  'scan.scanQrCode': 'Scan a QR code',
  'scan.intro': "An address, a payment request, a WalletConnect link or a merchant's link.",
  'scan.showItsText': 'Show its text',
  'scan.scannedText': 'The scanned text',

  'scan.cameraBlocked':
    "The camera is blocked. Allow it in the browser's settings, or use an image.",
  'scan.noCamera': 'No camera was found. Connect one, or use an image.',
  'scan.cameraFailed': 'The camera does not work. Close what else uses it, or use an image.',
  'scan.cannotDraw': 'The browser could not draw the image. Try a smaller one.',
  'scan.stopped': 'The scanner stopped. Try again.',
  'scan.notImage': 'This file is not an image that can be read. Choose a PNG or a JPEG.',
  'scan.imageTooLarge': 'This file is too large. Choose a smaller image.',
  'scan.noCodeFound': 'No QR code was found in this image. Try a sharper or closer one.',

  'scan.asksAddress':
    'It asks for an address. You see it before the site does, and the site never sees the camera.',
  'scan.asksText':
    "It asks for a code's text. You see it before the site does, and the site never sees the camera.",
  'scan.siteGets': 'The site will get this text',
  'scan.scanAnother': 'Scan another',
  'scan.tooLong': 'This is more than a QR code holds. Scan the code.',
  'scan.wrongKind': 'This is not the kind of code that the site asks for. Scan another.',

  'scan.whatCameraSees': 'What the camera sees',
  'scan.readingCode': 'Reading the code…',
  'scan.holdUp': 'Hold the code up to the camera.',
  'scan.cameraIsOff': 'The camera is off.',
  'scan.stopCamera': 'Stop the camera',
  'scan.useCamera': 'Use the camera',
  'scan.orChooseImage': 'Or choose an image',
  'scan.pasteHint': 'You can also paste one here. No picture leaves this computer.',

  'scan.otherNetwork': 'This request is not for {network}. Scan or paste it again.',
  'scan.filledIn': 'Filled in from a payment request. Check it before you send.',
  'scan.filledInNoNetwork':
    'Filled in from a payment request that names no network. Make sure that it is for {network}.',
  'scan.tokenNeedsDetails': 'This token needs more details. Add it under Assets.',
  'scan.unknownToken':
    'The request is for a token that is not in the wallet: {contract}. Add it to see the amount.',
  'scan.askingNode': 'Asking the node…',
  'scan.addThisToken': 'Add this token',
} as const;
