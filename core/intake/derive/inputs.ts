// The figures that went into a row's result, each as the file has it.
import { textOf } from "../../documents/index.ts";
import type { Claim, Meaning } from "../lexicon/index.ts";
import type { Cells } from "./cells.ts";
import { distanceClaims, NEAREST_MM } from "./distance.ts";
import { frequencyClaims } from "./frequency.ts";
import { cellsOf } from "./premises.ts";
import { sarClaims } from "./sar.ts";
import type { Entry, Transmission } from "./transmission.ts";

export interface Input {
  meaning: Meaning;
  /** Of a range, its first end. Absent where the text is no plain figure, such as `2 slots`. */
  value?: number;
  unit?: string;
  /** As the file or the setting spells it. */
  text?: string;
  sheet?: string;
  cell?: string;
  /** The settings that supplied it. */
  supplied?: string;
  assumed?: true;
}

function inputOf(cells: Cells, claim: Claim): Input {
  const figure = cells.figure(claim, true);
  const { origin, sheet = cells.plan.sheet } = claim.given ?? {};
  return {
    meaning: claim.meaning as Meaning,
    value: figure?.value,
    unit: figure && cells.unitOf(claim, figure)?.symbol,
    text: textOf(cells.at(claim)).trim(),
    ...(origin ? { supplied: origin } : { sheet, cell: cells.addressOf(claim) }),
  };
}

/** For each input, the claims that state it, and what is assumed without any. */
function sourcesOf(cells: Cells, { power, span, distanceMm, sar }: Transmission): [readonly Claim[], Input | false][] {
  const assumed = (meaning: Meaning, value: number, unit: string): Input => ({ meaning, value, unit, assumed: true });
  const { chainKey } = cells.plan.roles.find(({ column }) => column === power.column) ?? {};
  const chains = cells.plan.roles.filter((role) => chainKey && role.chainKey === chainKey).map(({ column }) => column);
  const isTuned = power.maximumMw > power.settingMw && power.column.meaning !== "tune-up";
  return [
    [frequencyClaims(cells), assumed("frequency", span.lowMHz, "MHz")],
    [chains.length > 0 ? chains.filter((claim) => cells.figure(claim, true)) : [power.column], false],
    [isTuned ? cells.sources("tune-up") : [], !power.hasTuneUp && assumed("tune-up", 0, "dB")],
    [power.duty < 1 ? cells.sources("duty") : [], power.onAir === 1 && assumed("duty", 100, "%")],
    [power.gainDbi === undefined ? [] : cells.sources("gain"), !power.gainKnown && assumed("gain", 0, "dBi")],
    [power.lossDb > 0 ? cells.sources("cable-loss") : [], false],
    [power.field ? cells.sources("measuring-distance") : [], false],
    [distanceMm === undefined ? [] : distanceClaims(cells), assumed("distance", NEAREST_MM, "mm")],
    [sar ? sarClaims(cells) : [], false],
  ];
}

export function inputsOf(entry: Entry): Input[] {
  const cells = cellsOf(entry);
  return (entry.transmission ? sourcesOf(cells, entry.transmission) : []).flatMap(([claims, otherwise]) =>
    claims.length > 0 ? claims.map((claim) => inputOf(cells, claim)) : otherwise || [],
  );
}
