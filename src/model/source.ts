/** Where a request comes from, for checks such as a sign-in's domain. */
export interface Source {
  origin: string;
  /** The browser gave it. Otherwise it is the asker's own claim, and may be no URL at all. */
  isVerified: boolean;
}
