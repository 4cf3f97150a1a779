import type { Words } from './words/say.ts';

/** Something that only some of a family's nodes offer. */
export interface Capability {
  name: Words;
  method: string;
  /** Absent if the node did not answer. */
  isSupported?: boolean;
}
