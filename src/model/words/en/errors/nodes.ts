export const NODES_ERRORS = {
  'node.any': 'The node',
  'node.ofNetwork': 'The node of {network}',
  'node.atHost': 'The node at {host}',
  'node.atUrl': 'The node at that URL',
  'node.unreachable': '{node} could not be reached. Check the connection and try again.',
  'node.late': '{node} did not answer in time. Check the connection and try again.',
  'node.status': '{node} answered HTTP {detail}. Check the connection and try again.',
  'node.garbled': '{node} did not answer in {detail}. Check the connection and try again.',
  'node.nameless': '{node} did not say which chain it serves. Check the connection and try again.',
  'node.otherChain':
    '{node} serves chain {detail}, not {wanted}. Check the connection and try again.',
  'node.throttled': '{node} is limiting requests. Check the connection and try again.',
  'node.down': '{node} failed to answer ({detail}). Try again in a moment.',
  'node.lagging': '{node} lacks the block that was asked for ({detail}). Try again in a moment.',
  'node.unserved':
    '{node} does not serve this request ({detail}). Choose another under Settings, Networks.',
  'node.tooMuch': '{node} will not give this much at once ({detail}).',
  'node.tooLong': '{node} sent a reply of more than {detail} MB. Ask for less at once.',
  'node.mvxGateway':
    '{node} is a gateway, which lists no accounts or tokens. Use a MultiversX API, such as api.multiversx.com.',
  'node.rationed':
    '{node} allows few requests an hour, and the rest are kept for sending. Try again in {detail} min, or add a node under Settings, Networks.',
  'node.crowded': 'Too many requests are waiting for this node. Try again in a moment.',
  'node.undeliverable': 'The result is too large to deliver.',
} as const;
