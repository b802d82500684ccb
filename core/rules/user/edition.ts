import type { Cited } from "../cited.ts";
import { outOfScope, shareOfThreshold } from "../compare.ts";
import { ConfigError, parseConfig } from "../config-error.ts";
import type { Edition, Identity } from "../edition.ts";
import { FCC_SAR_LIMITS } from "../fcc-limits.ts";
import { withImplants } from "../implants.ts";
import { MOBILE_MM } from "../power-density.ts";
import { type PowerTable, tableFigures, tableRoute } from "../power-table.ts";
import { EDITIONS, findEdition } from "../registry.ts";
import { type RuleTable, ruleTableSchema } from "./schema.ts";

function powerTableOf(table: RuleTable, base: Edition | undefined): PowerTable {
  const source = { clause: table.citation, provenance: table.verified ? "verified" : "unverified" } as const;
  const inherited = <Value>(name: string) =>
    base?.figures.find((figure) => figure.name === name) as Cited<Value> | undefined;
  const factor = (name: string, value: number | undefined): Cited<number> =>
    (value === undefined && inherited<number>(name)) || { name, value: value ?? 1, unit: "×", ...source };
  const { frequenciesMHz, distancesMm, limitsMw } = table;
  const interpolation = "Interpolation in frequency";
  return {
    basis: table.power,
    grid: {
      name: `Table of ${table.id}`,
      value: { frequenciesMHz, distancesMm, limitsMw },
      shown: "by frequency and distance, in",
      unit: "mW",
      ...source,
    },
    interpolation: inherited<string>(interpolation) ?? { name: interpolation, value: "linear", unit: "", ...source },
    extremityFactor: factor("Extremity factor", table.extremityFactor),
    occupationalFactor: factor("Occupational factor", table.occupationalFactor),
  };
}

function standalone(identity: Identity, table: RuleTable): Edition {
  const [fromMHz, toMHz] = [
    table.lowestMHz ?? (table.frequenciesMHz[0] as number),
    table.frequenciesMHz.at(-1) as number,
  ];
  const withinMm = table.greatestDistanceMm ?? Math.max(MOBILE_MM, ...table.distancesMm);
  const range = `${fromMHz}–${toMHz} MHz, d ≤ ${withinMm} mm`;
  const powerTable = powerTableOf(table, undefined);
  const route = tableRoute(powerTable, range);
  const uncovered = outOfScope(`The table of ${table.id} covers only ${range}. Judge this row another way.`);
  const sarLimitsWKg = { ...FCC_SAR_LIMITS, provenance: "unverified" as const };
  const breaksMHz = [fromMHz, ...table.frequenciesMHz];
  return {
    ...identity,
    figures: [...tableFigures(powerTable), sarLimitsWKg],
    methods: [route.method],
    notAssessed: [`Anything outside ${range}.`],
    sarLimitsWKg,
    sum: { formula: "power ÷ threshold", verified: false, term: shareOfThreshold },
    distanceBreaksMm: table.distancesMm,
    greatestDistanceMm: withinMm,
    frequencyBreaksMHz: () => breaksMHz,
    assess: (emission) =>
      emission.frequencyMHz < fromMHz || emission.frequencyMHz > toMHz || emission.distanceMm > withinMm
        ? uncovered
        : route.assess(emission),
  };
}

/** Makes an edition of a user's JSON rule table. A fault is a ConfigError that names `file` and the field. */
export function parseRuleTable(json: string, file: string): Edition {
  const table = parseConfig(ruleTableSchema, json, file);
  const base = table.restates === undefined ? undefined : findEdition(table.restates);
  if (table.restates !== undefined && !base?.restate) {
    const choices = EDITIONS.filter((edition) => edition.restate).map((edition) => edition.id);
    throw new ConfigError(`${file}: restates: must be one of ${choices.join(", ")}`);
  }
  if (findEdition(table.id) && table.id !== table.restates) {
    throw new ConfigError(`${file}: id: ${table.id} is built in. Choose another id, or set "restates" to the same`);
  }
  const identity: Identity = {
    id: table.id,
    revision: table.revision,
    title: table.title,
    market: table.market ?? base?.market ?? table.id,
    citation: table.citation,
    dates: table.from ? `in force since ${table.from}` : (base?.dates ?? "no start date is recorded"),
  };
  const edition =
    base?.restate?.(identity, powerTableOf(table, base)) ?? withImplants("review", standalone(identity, table));
  return { ...edition, definition: { ...table, $schema: undefined, baseRevision: base?.revision } };
}
