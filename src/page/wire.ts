// The names and the limit that the provider, the bridge and the worker agree on.

/** DOM events between provider and bridge. Each carries JSON text as its `detail`. */
export const TO_BRIDGE = 'valise:to-bridge';
export const TO_PAGE = 'valise:to-page';
/** Fired at `document_start` on sites that have a grant, with a `SiteHint` as its `detail`. */
export const SITE_HINT = 'valise:site-hint';
/** Fired before `window.ethereum` is taken. Cancelling it leaves the name to another wallet. */
export const TAKING_ETHEREUM = 'valise:taking-ethereum';

/** A page's port is named by this prefix and an id that the bridge draws for its document. */
export const PAGE_PORT = 'page:';
export const MAX_REQUEST_SIZE = 4 * 1024 * 1024;
