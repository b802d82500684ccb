import { isEmpty, type Row, textOf } from "../../documents/index.ts";
import { saysNothing } from "../../quantities/fold.ts";
import { keyOf } from "../finding.ts";
import type { Claim } from "../lexicon/index.ts";
import { remembered } from "../remembered.ts";
import type { Plan } from "./plan.ts";
import type { Entry } from "./transmission.ts";

export interface Labels {
  product: string | undefined;
  radio: string | undefined;
  mode: string | undefined;
}

export const NO_LABELS: Labels = { product: undefined, radio: undefined, mode: undefined };

/** The label in a row; "" where the row says that there is none, and undefined where it is blank. */
function labelIn(columns: readonly Claim[], row: Row): string | undefined {
  let label: string | undefined;
  for (const column of columns) {
    const cell = column.given ? column.given.cell : row.cells[column.index];
    if (isEmpty(cell)) continue;
    const text = textOf(cell).trim();
    if (text === "same") continue;
    label = saysNothing(text) ? (label ?? "") : label && !column.given ? `${label} ${text}` : label || text;
  }
  return label;
}

/** A row's labels. A blank one takes the value above within one product; a table without the column, the line above it. */
export function labelsOf({ columns, part, join }: Plan, row: Row, above: Labels): Labels {
  const named = (meaning: "product" | "radio" | "mode") => {
    const claim =
      (columns[meaning].length === 0 || part.block.isForm) && part.names.find((one) => one.meaning === meaning);
    return claim ? textOf(claim.given?.cell).trim() : undefined;
  };
  const product =
    (part.block.isForm ? undefined : labelIn(columns.product, row)) ||
    named("product") ||
    above.product ||
    (join.supplied.product && labelIn([join.supplied.product], row));
  const sameProduct = product === above.product || keyOf(product) === keyOf(above.product);
  const radio =
    (labelIn(columns.radio, row) ??
      named("radio") ??
      (sameProduct && columns.radio.length > 0 ? above.radio : undefined)) ||
    undefined;
  const mode =
    (labelIn(columns.mode, row) ??
      named("mode") ??
      (sameProduct && radio === above.radio && columns.mode.length > 0 ? above.mode : undefined)) ||
    undefined;
  return { product, radio, mode };
}

/** Of which radios in its band a row with no technology is plainly one more row: of any, or of those listed. */
export type Kin = "any" | readonly string[];

const NO_KIN: Kin = [];
/** Words that tell one row of a radio from another, and a mode's or a channel's number. */
const SAYS_NO_RADIO =
  /(?<![a-z])(?:low(?:est)?|mid(?:dle)?|high(?:est)?|[lmh]|ch(?:annel)?|mode|tx|max|worst|case|ant(?:enna)?|[km]bps)(?![a-z])|(?<![\d.])\d{3,}(?:\.\d+)? ?mhz|\P{L}/gu;
const MODULATIONS: readonly [RegExp, Kin][] = [
  [/^(?:gfsk|fhss|(?:π|pi)?dqpsk|dpsk)+$/, ["Bluetooth"]],
  [/^(?:ofdma?|dsss|cck|mcs|[sm]i[sm]o)+$/, ["Wi-Fi"]],
  [/^(?:[bq]psk|qam)+$/, ["Wi-Fi", "Cellular", "NR"]],
  [/^oqpsk$/, ["802.15.4"]],
  [/^(?:sf|fsk)+$/, ["LoRa"]],
  [/^band$/, ["Cellular", "NR"]],
];

const kinIn = remembered((label): Kin => {
  const rest = keyOf(label).replace(SAYS_NO_RADIO, "");
  return rest ? (MODULATIONS.find(([pattern]) => pattern.test(rest))?.[1] ?? NO_KIN) : "any";
});

export const kinOf = ({ transmitter, technology, scope, radio, mode }: Entry): Kin =>
  transmitter !== undefined || technology || scope.isNamed ? NO_KIN : kinIn(`${radio ?? ""} ${mode ?? ""}`);
