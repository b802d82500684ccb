// The facts that a title, a footnote or a heading states in passing.

import { address, detached, isEmpty, type Row, textOf } from "../../documents/index.ts";
import { amountsIn } from "../../quantities/figure.ts";
import { fold } from "../../quantities/fold.ts";
import { type Column, givenColumn } from "../columns/column.ts";
import type { Lane } from "../columns/lane.ts";
import type { Meaning } from "../columns/meaning.ts";
import { exposureIn, technologyIn, toleranceIn } from "../columns/phrases.ts";
import { tagsIn } from "../columns/vocabulary.ts";
import { excerpt } from "../finding.ts";

const LONGEST_NOTE = 600;
/** A sentence that quotes a rule names distances and duties that are not the product's. */
const QUOTES_RULE =
  /(?<![a-z])(?:if|when|where|defined?|definition|determined|formula|distances|\d+ ?[mg]hz to|shall|applies)(?![a-z])/;
const BOUNDED = /(?:[<≤]=?|less than|up to|within|under|below|closer than|not)[ a-z]{0,12}\d/;
const NEGATED = /cannot|can't|(?<![a-z])not(?![a-z])/;
const TOLERANCE = /(?<![\d.,]|[^/]-)(\d+(?:[.,]\d+)?) ?db(?![a-z])/;
const DUTY =
  /\d+(?:[.,]\d+)? ?%|(?<![\d.])\d+ ?[/:] ?\d+(?:\.\d+)?|(?<=(?:duty|cycle|factor)(?: is| of| =)? )0[.,]\d+(?! ?db|\d)/g;
const SLOTS = /(?<![\d./])[1-8] ?(?:tx |up |time ?)?slots?/g;

function factsIn(text: string): [Meaning, string][] {
  const folded = fold(text);
  const tags = tagsIn(folded);
  const facts: [Meaning, string][] = [];
  const exposure = exposureIn(text, true);
  if (exposure) facts.push(["exposure", exposure.conflict ? "10-g body" : exposure.conditions.join(", ")]);
  const varies =
    (tags.has("tolerance") || tags.has("tuneUp") || /\bvar(?:y|ies)\b/.test(folded)) &&
    !tags.has("including") &&
    !tags.has("other");
  const tolerance = varies && !/includ|already/.test(folded) ? TOLERANCE.exec(folded)?.[1] : undefined;
  if (tolerance) facts.push(["tune-up", `±${tolerance} dB`]);
  if (QUOTES_RULE.test(folded) || NEGATED.test(folded) || BOUNDED.test(folded)) return facts;
  const spelled = (kind: string) =>
    amountsIn(text).flatMap(({ value, unit }) => (unit.kind === kind ? `${value} ${unit.symbol}` : []));
  const onSite = tags.has("measuring") || tags.has("field") || /measured at|chamber|test site/.test(folded);
  const separation =
    (tags.has("distance") && !tags.has("other") && !tags.has("notSeparation") && !tags.has("safeDistance")) ||
    /from (?:the |a |all )?(?:human |user'?s? )?(?:body|user|person)/.test(folded) ||
    (tags.has("density") && /(?:at|@) ?\d/.test(folded));
  if (onSite || separation)
    for (const length of spelled("length")) facts.push([onSite ? "measuring-distance" : "distance", length]);
  if (tags.has("gain") && !tags.has("other")) for (const gain of spelled("gain")) facts.push(["gain", gain]);
  if (tags.has("duty") && !/includ|already|corrected|applied|averaged/.test(folded)) {
    const duties = /duty|占空比/.test(folded) ? folded.match(DUTY) : null;
    for (const duty of duties ?? folded.match(SLOTS) ?? []) facts.push(["duty", duty]);
  }
  return facts;
}

/** A row's text as one: in a CSV, a sentence's commas may have cut it into cells. */
export const sentenceOf = (row: Row): string =>
  row.cells
    .slice(0, 50)
    .flatMap((cell) => textOf(cell).trim() || [])
    .join(", ");

export function proseFacts(row: Row): Column[] {
  const text = sentenceOf(row);
  if (text.length < 3 || text.length > LONGEST_NOTE) return [];
  const place = address(
    row.cells.findIndex((cell) => !isEmpty(cell)),
    row.number,
  );
  return factsIn(text).map(([meaning, value]) => {
    const technology = meaning === "duty" && /slot/i.test(text) ? "gsm" : technologyIn(text);
    const column = givenColumn(
      /directional/i.test(text) ? "directional" : "",
      { cell: value, address: place, technology },
      meaning,
    );
    return { ...column, text: detached(excerpt(text)) };
  });
}

/** What a table's own headings state: `Power density at 20 cm`, `1-g SAR threshold`. */
export function headingFacts(lane: Lane, row: number): Column[] {
  const given = (column: Column, cell: string, meaning: Meaning) => ({
    ...givenColumn("", { cell, address: address(column.index, row) }, meaning),
    text: column.text,
  });
  const results = lane.filter(({ meaning, given }) => !given && (meaning?.startsWith("stated-") || meaning === "sar"));
  const distances = results
    .filter(
      ({ text }) => !/[<>≤≥]|than|~|\d ?(?:-|to) ?\d+ ?[cm]m/.test(fold(text)) || /[<≤]=? ?5 ?mm/.test(fold(text)),
    )
    .flatMap((column) =>
      column.amounts.flatMap(({ value, unit }) =>
        unit.kind === "length" ? given(column, `${value} ${unit.symbol}`, "distance") : [],
      ),
    );
  const exposures = [...results, ...lane.filter(({ meaning }) => meaning === "distance")].flatMap((column) => {
    const words = exposureIn(column.text);
    return words ? given(column, words.conflict ? "10-g body" : words.conditions.join(", "), "exposure") : [];
  });
  const tolerances = lane.flatMap((column) => {
    const tolerance = column.meaning === "power" ? toleranceIn(column.text) : undefined;
    return tolerance ? given(column, tolerance, "tune-up") : [];
  });
  return [...distances, ...agreeing(exposures), ...tolerances];
}

/** Notes that name 1-g here and 10-g there only quote the rule, and leave the exposure open. */
export function agreeing(exposures: Column[]): Column[] {
  const limbs = exposures.filter(({ given }) => given?.cell === "extremity");
  return limbs.length === 0 || limbs.length === exposures.length
    ? exposures
    : exposures.filter(({ given }) => given?.cell === "10-g body");
}
