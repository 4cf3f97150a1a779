// Apart from the readers of links, which the approval window does not load.

/** The most that a QR code holds. */
export const MAX_LINK_LENGTH = 7089;
