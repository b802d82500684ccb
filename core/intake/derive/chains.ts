// How many chains a row has, and whether its power is that of all of them or of one port.
import { textOf } from "../../documents/index.ts";
import { keyOf } from "../finding.ts";
import { type Claim, chainsIn, wordingOf } from "../lexicon/index.ts";
import { remembered } from "../remembered.ts";
import type { Cells } from "./cells.ts";
import type { Power } from "./transmission.ts";

const MOST_CHAINS = 64;

const SINGLE = ["Bluetooth", "802.15.4", "LoRa", "NFC"];

/** A count that names no radio is not about one that has a single chain by its nature, nor about a SISO mode. */
function countsFor(cells: Cells): readonly Claim[] {
  const own = cells.filled("chain-count");
  if (own.length > 0 || cells.offers.length === 0 || /siso/i.test(cells.labels.mode ?? "")) return own;
  return cells
    .stated("chain-count")
    .filter(
      ({ scope }) =>
        scope.technologies.length > 0 || !cells.scope.technologies.some(({ radio }) => SINGLE.includes(radio)),
    );
}

/** How many chains the row, or else the file, names. */
export function chainCountOf(cells: Cells): number | undefined {
  const mode = cells.labels.mode ?? "";
  if (cells.plan.columns["chain-count"].length === 0 && (cells.offers.length === 0 || chainsIn(mode)))
    return chainsIn(mode);
  let most: number | undefined;
  for (const claim of countsFor(cells)) {
    const count = chainsIn(textOf(cells.at(claim))) ?? Number.parseInt(textOf(cells.at(claim)), 10);
    if (!(count >= 1 && count <= MOST_CHAINS)) return cells.fail("out-of-range", claim, "is not a number of chains.");
    most = Math.max(most ?? 1, count);
  }
  return most ?? chainsIn(mode);
}

/** Where the file says both, of different modes, it is left open. */
export function correlationOf(cells: Cells): "correlated" | "uncorrelated" | undefined {
  const said = (["correlated", "uncorrelated"] as const).filter((what) => cells.says(what));
  return said.length === 1 ? said[0] : undefined;
}

/** The row of one port of a radio. */
export interface Port {
  name: string;
  /** The same for the rows of the other ports. */
  transmission: string;
  /** Its radio's name without the port, where that has it. */
  radio: string | undefined;
  /** How many ports there are at least; and up to how many the row itself says that they transmit together. */
  least: number;
  certainUpTo: number;
}

const NUMBER = "(\\d{1,2}|[a-d]|main|aux)";
const PORT_IN_NAME = new RegExp(
  `(?<![a-z])(?:chain|ant(?:enna)?|port|core|path)[ .#_-]*${NUMBER}(?![a-z\\d.]| ?[+&/])`,
);
const PORT_IN_CELL = new RegExp(
  `^(?:(?:chain|ant(?:enna)?|port|core|path|tx|rf|j)[ .#_-]*)*${NUMBER}(?: ant(?:enna)?)?$`,
);

/** "Ant 1 + Ant 2" is no single port. */
const portInName = remembered((text) => {
  const rest = keyOf(text).replace(PORT_IN_NAME, "");
  return PORT_IN_NAME.test(rest) ? undefined : PORT_IN_NAME.exec(keyOf(text))?.[1];
});
const withoutPort = (text = "") =>
  text
    .replace(new RegExp(PORT_IN_NAME, "i"), "")
    .replace(/\(\s*\)/, "")
    .trim();

/** The port that a row names, and the words that do. */
function portNamedIn(cells: Cells): { name: string; words: string } | undefined {
  for (const column of cells.plan.ports) {
    const text = keyOf(textOf(cells.at(column)));
    const name = text && PORT_IN_CELL.exec(text)?.[1];
    if (name) return { name, words: `${column.plain} ${text}` };
  }
  const { radio = "", mode = "" } = cells.labels;
  const name = portInName(mode) ?? portInName(radio);
  return name ? { name, words: keyOf(`${radio} ${mode}`) } : undefined;
}

/** How many chains the file gives a row that may be one of them. */
function countBeside(cells: Cells, { tags }: Claim, namesChain: boolean): number {
  const isOfAntennas = ({ claim: { remark } }: Cells["offers"][number]) =>
    remark?.says === "together" && wordingOf(remark.words).tags.has("accessory");
  return chainCountOf(cells) ?? (tags.has("perChain") || (namesChain && cells.offers.some(isOfAntennas)) ? 2 : 1);
}

const isOfAllChains = ({ column, chains }: Power) => chains > 1 || column.tags.has("total");

/** Unless the file says more, numbered antennas are alternatives; but chains, and the ports of Wi-Fi, may add up. */
function mayAddUp({ labels, scope: { technologies } }: Cells, words: string): boolean {
  const radio = technologies[0]?.radio ?? "";
  if (/siso/i.test(labels.mode ?? "") || SINGLE.includes(radio)) return false;
  return words.includes("chain") || (radio === "Wi-Fi" && words.includes("port"));
}

/** Up to how many ports the row's own cells say to transmit together. A bare "MIMO" names no number. */
function certainChainsOf(cells: Cells, count: number): number {
  const name = `${cells.labels.radio ?? ""} ${cells.labels.mode ?? ""}`;
  if (cells.filled("chain-count").length > 0) return count;
  return chainsIn(name) ? (chainsIn(name.replace(/mimo|cdd/gi, "")) ?? MOST_CHAINS) : 0;
}

export function portOf(cells: Cells, power: Power): Port | undefined {
  const port = isOfAllChains(power) ? undefined : portNamedIn(cells);
  if (!port) return undefined;
  const count = countBeside(cells, power.column, true);
  const certainUpTo = certainChainsOf(cells, count);
  if (Math.max(count, certainUpTo) < 2 && !mayAddUp(cells, port.words)) return undefined;
  const { labels, span } = cells;
  const [radio, mode] = [withoutPort(labels.radio), withoutPort(labels.mode)];
  const others = cells
    .filled("label")
    .map((label) => (cells.plan.ports.includes(label) ? "" : textOf(cells.at(label))));
  return {
    name: port.name,
    transmission: [labels.product, radio, mode, span?.lowMHz, span?.highMHz, ...others].join("\n").toLowerCase(),
    radio: portInName(labels.radio ?? "") ? radio || "MIMO" : undefined,
    least: Math.max(2, count),
    certainUpTo,
  };
}

function namesChain(cells: Cells): boolean {
  const mode = cells.labels.mode ?? "";
  const isNumbered = (label: Claim) => label.tags.has("antenna") && /^\D*\d$/.test(textOf(cells.at(label)).trim());
  return (
    portNamedIn(cells) !== undefined ||
    cells.filled("label").some(isNumbered) ||
    (wordingOf(mode).tags.has("chain") && !/\d ?\+|tx \d\d/i.test(mode))
  );
}

/** Whether a conducted power has a twin that was not added, or a count stands beside it. */
function mayBeOneOfSeveral(cells: Cells, { column, radiated }: Power): boolean {
  const wordsOf = ({ tags }: Claim) => [...tags].filter((tag) => tag !== "chain").join();
  const isTwin = (other: Claim) => other !== column && other.unit === column.unit && wordsOf(other) === wordsOf(column);
  const isCounted = countsFor(cells).some(({ given }) => !given?.inProse || !chainsIn(cells.labels.mode ?? ""));
  return !radiated && (isCounted || column.tags.has("perChain") || cells.filled("power").some(isTwin));
}

/** A power that may be one chain's is also judged once for each. */
export function doubtChains(cells: Cells, power: Power): void {
  const count = isOfAllChains(power)
    ? 1
    : countBeside(cells, power.column, cells.offers.length > 0 && namesChain(cells));
  if (count < 2 || !(namesChain(cells) || mayBeOneOfSeveral(cells, power))) return;
  const message = `This may be the power of one of ${count} chains only. Give each chain a column, or call it the total.`;
  cells.alternative(power.column, message, { powerFactor: count, ofChains: true });
}
