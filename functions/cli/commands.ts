// What the definitions of the commands share.
export const collect = (value: string, earlier: string[] = []) => [...earlier, value];
export const examples = (...lines: string[]) => `\nExamples:\n${lines.map((line) => `  rfaudit ${line}`).join("\n")}`;

/** Loads a command only when it runs, so that none pays for another's libraries. */
export const lazily =
  <Arguments extends unknown[]>(load: () => Promise<{ run(...args: Arguments): Promise<number> }>) =>
  async (...args: Arguments) => {
    process.exitCode = await (await load()).run(...args);
  };
