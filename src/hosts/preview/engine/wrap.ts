type ArgumentsOf<Method> = Method extends (...args: infer Arguments) => unknown ? Arguments : never;
type ResultOf<Method> = Method extends (...args: never) => infer Result ? Result : never;

/** Puts `wrapper` in a method's place, and hands it the original before its arguments. */
export function wrap<Owner, Key extends keyof Owner>(
  owner: Owner,
  key: Key,
  wrapper: (this: Owner, original: Owner[Key], ...args: ArgumentsOf<Owner[Key]>) => ResultOf<Owner[Key]>,
): void {
  const original = owner[key] as (...args: unknown[]) => unknown;
  owner[key] = function (this: Owner, ...args: ArgumentsOf<Owner[Key]>) {
    return wrapper.call(this, original.bind(this) as Owner[Key], ...args);
  } as Owner[Key];
}
