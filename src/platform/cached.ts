export interface Cached<T> {
  get(): Promise<T>;
  forget(): void;
}

/** Loads a value when it is first needed. A failed load is not remembered. */
export function cached<T>(load: () => Promise<T>): Cached<T> {
  let value: Promise<T> | undefined;
  const forget = (): void => {
    value = undefined;
  };
  return {
    get() {
      if (!value) {
        value = load();
        value.catch(forget);
      }
      return value;
    },
    forget,
  };
}
