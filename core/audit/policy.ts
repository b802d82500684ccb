// Which rule each market uses from which day, and what is taken where a sheet is silent.
import * as z from "zod";
import { ConfigError, parseConfig } from "../rules/config-error.ts";
import type { Edition } from "../rules/edition.ts";
import { DEFAULT_EDITION } from "../rules/registry.ts";
import { editionNamed, type Rulebook, rulebookOf } from "./rulebook.ts";

const entrySchema = z.strictObject({
  rule: z.string().describe("The id of an edition, or of a table in config/rules/."),
  from: z.iso.date().optional().describe("The first day, in UTC. Without it, the entry has always held."),
});

export const policySchema = z.strictObject({
  $schema: z.string().optional(),
  formatVersion: z.literal(1),
  markets: z
    .record(
      z.string().min(1).max(40),
      z
        .array(entrySchema)
        .min(1)
        .refine(
          (entries) => new Set(entries.map(({ from }) => from)).size === entries.length,
          "two entries begin on one day",
        ),
    )
    .refine((markets) => Object.keys(markets).length > 0, "must name a market")
    .optional()
    .describe("Each market uses its latest entry that has begun. Default: US, fcc-d01."),
  defaults: z
    .record(z.string(), z.string())
    .optional()
    .describe("Values for what a sheet lacks, by the names of --set."),
  columns: z.record(z.string(), z.string()).optional().describe("Meanings of headings, as for --column."),
  warnBelowMarginDb: z.number().min(0).optional().describe("A pass with less margin gets the warning low-margin."),
  docx: z.boolean().optional().describe("Also write the exhibit as a Word document."),
});

export type Policy = z.infer<typeof policySchema>;

export const DEFAULT_POLICY: Policy = { formatVersion: 1 };

export const parsePolicy = (json: string, file: string): Policy => parseConfig(policySchema, json, file);

/** The rules in force on a day, given as YYYY-MM-DD. Entries that have not begun are checked too. */
export function rulebookOn(day: string, policy: Policy, tables: readonly Edition[] = []): Rulebook {
  const {
    markets: all = { [DEFAULT_EDITION.market]: [{ rule: DEFAULT_EDITION.id }] },
    defaults,
    columns,
    warnBelowMarginDb,
  } = policy;
  const markets = Object.entries(all).flatMap(([market, entries]) => {
    entries.forEach(({ rule }, i) => {
      try {
        editionNamed(rule, tables);
      } catch (error) {
        throw new ConfigError(`the policy: markets.${market}[${i}].rule: ${(error as Error).message}`);
      }
    });
    const begun = entries
      .filter(({ from = "" }) => from <= day)
      .sort((a, b) => ((a.from ?? "") < (b.from ?? "") ? -1 : 1));
    return begun.slice(-1).map(({ rule }) => [market, rule] as const);
  });
  if (markets.length === 0) throw new ConfigError(`the policy: markets: no entry has begun on ${day}`);
  return rulebookOf({
    markets: Object.fromEntries(markets),
    tables,
    defaults,
    columns,
    warnBelowMarginDb,
    origin: "the policy",
  });
}
