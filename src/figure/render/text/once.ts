/** `make`, called once for each key. */
export function once<Arguments extends unknown[], Value>(
  keyOf: (...args: Arguments) => string,
  make: (...args: Arguments) => Value,
): (...args: Arguments) => Value {
  const known = new Map<string, Value>();
  return (...args) => {
    const key = keyOf(...args);
    if (!known.has(key)) known.set(key, make(...args));
    return known.get(key) as Value;
  };
}
