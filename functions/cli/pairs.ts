// `--set`, `--column`, `--dismiss` and `--kind`, which `audit` and `upload` share.
import type { Answers } from "../../core/audit/rulebook.ts";
import { ConfigError } from "../../core/rules/config-error.ts";

export interface AnswerFlags {
  set?: string[];
  column?: string[];
  dismiss?: string[];
  kind?: string;
}

/** A heading may hold an =, and its meaning never does. */
const AT_LAST = /^(.+)=([^=]*)$/s;
/** A sheet's name and a reason may both hold one. */
const AFTER_CELL = /^(.+?!\$?[a-z]+\$?\d+)\s*=(.*)$/is;
const AT_FIRST = /^([^=]+)=(.*)$/s;

function pairsOf(flag: string, pairs: string[] = [], ...patterns: RegExp[]): Record<string, string> {
  return Object.fromEntries(
    pairs.map((pair) => {
      const [, name, value] = patterns.map((pattern) => pattern.exec(pair)).find(Boolean) ?? [];
      if (name === undefined || value === undefined)
        throw new ConfigError(`${flag} takes a name and a value with = between them, not "${pair}"`);
      return [name.trim(), value.trim()];
    }),
  );
}

export const answersIn = (flags: AnswerFlags): Answers => ({
  set: pairsOf("--set", flags.set, AT_FIRST),
  columns: pairsOf("--column", flags.column, AT_LAST),
  dismiss: pairsOf("--dismiss", flags.dismiss, AFTER_CELL, AT_FIRST),
  kind: flags.kind,
});
