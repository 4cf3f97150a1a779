/** Something that only some of a family's nodes offer. */
export interface Capability {
  name: string;
  method: string;
  /** Absent if the node did not answer. */
  isSupported?: boolean;
}
