export interface ScanCalls {
  /** Puts a scanned text before the person, in a site's request for one. With none, starts over. */
  takeScan(input: { id: string; text?: string }): void;
}
