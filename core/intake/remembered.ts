import { detached } from "../documents/index.ts";

const MOST_ENTRIES = 10_000;
const LONGEST_TEXT = 200;

/** Remembers a function's results, within a bound. A column repeats its few spellings, and patterns are slow. */
export function remembered<Result>(read: (text: string) => Result): (text: string) => Result {
  const known = new Map<string, Result>();
  return (text) => {
    const found = known.get(text);
    if (found !== undefined || known.has(text)) return found as Result;
    const own = detached(text);
    const result = read(own);
    if (known.size >= MOST_ENTRIES) known.clear();
    if (own.length <= LONGEST_TEXT) known.set(own, result);
    return result;
  };
}

/** Remembers a function's result for as long as its argument lives, which must not change meanwhile. */
export function keptFor<Key extends object, Result>(workOut: (key: Key) => Result): (key: Key) => Result {
  const known = new WeakMap<Key, Result>();
  return (key) => {
    const found = known.get(key);
    if (found !== undefined || known.has(key)) return found as Result;
    const result = workOut(key);
    known.set(key, result);
    return result;
  };
}
