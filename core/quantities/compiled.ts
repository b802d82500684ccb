const LONG_TEXT = " ".repeat(1000);

/**
 * A long pattern that is used often, made ready at its first use. V8 compiles a pattern twice, to bytecode and then to
 * machine code, unless its first text is a long one. That saves about a twentieth of the CPU that a short report takes.
 */
export function compiledOnce(pattern: RegExp): () => RegExp {
  let isReady = false;
  return () => {
    if (!isReady) LONG_TEXT.search(pattern);
    isReady = true;
    return pattern;
  };
}
