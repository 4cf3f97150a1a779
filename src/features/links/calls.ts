import { takeScan } from './approval.ts';

export const LINK_CALLS = {
  /** Puts a scanned text before the person, in a site's request for one. With none, starts over. */
  takeScan: ({ id, text }: { id: string; text?: string }) => takeScan(id, text),
};
