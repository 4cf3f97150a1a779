// Runs a site's regular expression, which may never end. The page ends this worker at a deadline.
addEventListener('message', ({ data: [pattern, text] }: MessageEvent<[string, string]>) =>
  postMessage(new RegExp(pattern).test(text)),
);
// The deadline counts from here, so that a slow start is not taken for a slow pattern.
postMessage('ready');
