// The statements that a pass needs, in plain words.
import { addTo, type Citation, excerpt, type PremiseKind } from "../../intake/index.ts";
import { show } from "../../quantities/numbers.ts";
import { MOBILE_MM } from "../../rules/power-density.ts";
import type { Statement } from "./search.ts";

/** A statement without which the product would not pass. */
export interface Condition {
  kind: PremiseKind;
  /** It follows "provided that". */
  text: string;
  sheet?: string;
  cell?: string;
  /** In a PDF. */
  page?: number;
  /** In a document, its place in the document's own words. */
  place?: string;
  /** In place of a cell, the settings that it comes from. */
  origin?: string;
}

export type PageFinder = (place: Pick<Citation, "sheet" | "cell">) => number | undefined;

const MOST_NAMES = 4;

function figureOf({ least, most }: Statement, scale: number, unit: string): string {
  const [low, high] = [show(least * scale), show(most * scale)];
  return low === high ? `${low} ${unit}` : `${low} to ${high} ${unit}`;
}

const lengthOf = (statement: Statement) =>
  statement.least >= MOBILE_MM ? figureOf(statement, 0.1, "cm") : figureOf(statement, 1, "mm");
const byRow = ({ least, most }: Statement) => (show(least) === show(most) ? "" : ", as each row states");
const of = (radios: string) => radios && ` of ${radios}`;

/** `radios` is empty where it holds for the whole product. */
const WORDS: Record<PremiseKind, (statement: Statement, radios: string) => string> = {
  distance: (one, radios) =>
    `people stay ${lengthOf(one)} away${radios && ` from the antenna of ${radios}`}${byRow(one)}`,
  duty: (one, radios) => `the duty${of(radios)} is at most ${figureOf(one, 100, "%")}${byRow(one)}`,
  extremity: (_, radios) => `${radios || "it"} is used only at a limb: a hand, wrist, foot or ankle`,
  occupational: (_, radios) => `only workers who know of it are exposed${radios && ` to ${radios}`}`,
  "cable-loss": (one, radios) => `the cable${of(radios)} loses at least ${figureOf(one, 1, "dB")}${byRow(one)}`,
  "radios-apart": ({ remark }, radios) =>
    remark
      ? "the radios that are declared apart never transmit at the same time"
      : `${radios || "each radio"} transmits only with the radios of its own group`,
  "average-power": (_, radios) => `the average power${of(radios)} holds, and not the higher one beside it`,
  "measured-sar": (_, radios) => `the measured SAR${of(radios)} holds for the product as it is used`,
};

function namesOf(statements: readonly Statement[]): string {
  const radios = [...new Set(statements.flatMap(({ radio }) => radio ?? []))];
  const names = radios.slice(0, MOST_NAMES).map(({ name }) => excerpt(name));
  return [...names, ...(radios.length > MOST_NAMES ? [`${radios.length - MOST_NAMES} more`] : [])].join(" / ");
}

const keyOf = ({ relaxation, least, most, remark }: Statement) =>
  `${relaxation.subject} ${least} ${most} ${remark?.words}`;

export const wordsOf = (statement: Statement, radios = ""): string =>
  WORDS[statement.relaxation.kind](statement, radios);

function grouped(statements: readonly Statement[]): Map<string, Statement[]> {
  const groups = new Map<string, Statement[]>();
  for (const statement of statements) {
    const key = keyOf(statement);
    addTo(groups, key, statement);
  }
  return groups;
}

/** Statements that say the same are one condition. It names its radios unless all the product's rows say it. */
export function conditionsOf(
  needed: readonly Statement[],
  all: readonly Statement[],
  memberCount: number,
  pageOf: PageFinder | undefined,
): Condition[] {
  const stated = grouped(needed.length > 0 ? all : []);
  return [...grouped(needed)].map(([key, alike]) => {
    const first = alike[0] as Statement;
    const { sheet, cell, origin } = first.citation();
    const text = wordsOf(first, stated.get(key)?.length === memberCount ? "" : namesOf(alike));
    return { kind: first.relaxation.kind, text, sheet, cell, page: pageOf?.({ sheet, cell }), origin };
  });
}
