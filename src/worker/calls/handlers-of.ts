/** The worker's side of an interface of screen calls. */
export type HandlersOf<Calls> = {
  [Name in keyof Calls]: Calls[Name] extends (...input: infer Input) => infer Result
    ? (...input: Input) => Promise<Result>
    : never;
};
