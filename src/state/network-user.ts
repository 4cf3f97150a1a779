import type { ErrorText } from '../model/words/say.ts';

/** Something that depends on networks, and has a say when one is removed. */
export interface NetworkUser {
  /** Why the network must stay for now, if it must. */
  objection?(networkId: string): Promise<ErrorText | undefined>;
  /** Once nothing objects. It may be called again. */
  leave?(networkId: string): Promise<void>;
}
