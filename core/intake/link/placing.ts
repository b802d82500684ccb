// What a row's place does to its claims.
import { type Row, textOf } from "../../documents/index.ts";
import { type Claim, holdsPower, inPlace, UNWANTED_DBUV_M, unitOfClaim } from "../lexicon/index.ts";
import { filled, isFigure, looseFigure } from "../structure/index.ts";
import type { Rubric } from "./sections.ts";

const LEAD = /^[^:：.]{1,40}(?=[:：]|\. )/;
const MOST_CELLS = 50;
const LONGEST_LINE = 2000;

/** In a section that is only tried, nothing may relax a verdict or make a row. A frequency there only says what a figure is about. */
function onlyTried(claim: Claim): Claim[] {
  const { meaning, remark, excuse } = claim;
  if (remark) return remark.says === "together" ? [claim] : [];
  if (excuse || holdsPower(meaning)) return [claim];
  const kind = unitOfClaim(claim)?.kind;
  return kind && kind !== "frequency" ? [{ ...claim, meaning: undefined }] : [];
}

/** `heads`: of a row of a list, the headings above it. */
export function placedIn(row: Row, claims: Claim[], rubric: Rubric, heads?: string): Claim[] {
  if (claims.length === 0) return claims;
  const cells = filled(row).slice(0, MOST_CELLS);
  const [texts, names] = [cells.map(textOf), cells.filter((cell) => !isFigure(cell)).map(textOf)];
  const lead = heads ? [heads, ...names].join("; ") : texts.length > 1 ? names[0] : LEAD.exec(texts[0] ?? "")?.[0];
  const around = {
    line: texts.join("; ").slice(0, LONGEST_LINE),
    title: [rubric.title, lead].filter(Boolean).join("; "),
    inOtherTest: rubric.inOtherTest,
  };
  const placed = claims.map((claim) => inPlace(claim, around));
  return rubric.isOnlyTried ? placed.flatMap(onlyTried) : placed;
}

/** Its column has an excuse, or it is no more than a frequency, a bare number or a faint field. */
function isOfNoRadio(claim: Claim): boolean {
  const unit = unitOfClaim(claim);
  const isFaint = unit?.kind === "field" && unit.toBase(looseFigure(claim.given?.cell)?.value ?? 0) < UNWANTED_DBUV_M;
  return !!claim.excuse || isFaint || (!unit && !claim.meaning) || unit?.kind === "frequency";
}

/** Of the figures in one column and band of a list that is only tried, it keeps those that outdo all before them. */
export function outdoing(claims: Claim[], highest: Map<string, number>): Claim[] {
  return claims.filter((claim) => {
    const { index, scope, given, tags } = claim;
    const value = looseFigure(given?.cell)?.value;
    const band = isOfNoRadio(claim) ? "" : Math.round((scope.bands[0]?.lowMHz ?? 0) / 100);
    const key = [index, scope.technologies[0]?.radio, band].join();
    if (value === undefined || tags.has("distance")) return true;
    if (value <= (highest.get(key) ?? Number.NEGATIVE_INFINITY)) return false;
    return highest.set(key, value);
  });
}
