// What a lab concludes about a whole product: its sums, and a Fail that belongs to no row.
import { textOf } from "../../documents/index.ts";
import {
  type Claim,
  claimsPass,
  type Finding,
  isUpperBound,
  keyOf,
  looseFigure,
  type Placed,
  unitOfClaim,
} from "../../intake/index.ts";
import { agrees, type Printed } from "../../quantities/agreement.ts";
import { fromDb, show, toDb } from "../../quantities/numbers.ts";
import type { AuditedRow } from "../result.ts";

interface Sum {
  printed: Printed;
  claim: Claim;
  at: Pick<Finding, "sheet" | "cell">;
  limit: number | undefined;
  /** The lists of figures that it may add up. Undefined where those are the product's rows. */
  terms: number[][] | undefined;
  /** Its arithmetic is written out, and was checked where it was read. */
  isWorked: boolean;
  /** Its terms stand beside it, so it is the sum of those and no others. */
  isBeside?: boolean;
}

/** Beyond this many, nearly any figure is the sum of some. */
const MOST_TERMS = 14;
const MOST_SUMS = 200;

function printedOf(claim: Claim): Printed | undefined {
  const figure = looseFigure(claim.given?.cell);
  return figure && { value: figure.value, step: figure.step, unit: unitOfClaim(claim) };
}

/** Whether some of the terms add up to the figure. A lab takes each radio's worst row, and we can't tell which it took. */
function addsUp({ value, step, unit }: Printed, terms: readonly number[]): boolean {
  const plain = unit?.decibel ? terms.map(fromDb) : terms;
  let sums = [{ sum: 0, count: 0 }];
  for (const term of new Set(plain).size > MOST_TERMS ? [] : plain.slice(0, MOST_TERMS + 4))
    sums = sums.flatMap((one) => [one, { sum: one.sum + term, count: one.count + 1 }]);
  return (
    sums.length === 1 ||
    sums.some(
      ({ sum, count }) =>
        count > 0 &&
        agrees(
          { value, step: step * Math.max(1, count / 2), unit: unit?.decibel ? { ...unit, fromBase: toDb } : undefined },
          sum,
        ),
    )
  );
}

function limitOf({ printed: { unit }, limit, claim: { tags } }: Sum): number | undefined {
  if (unit?.kind === "percent") return 100;
  if (unit?.kind === "sar" || (!unit && tags.has("sar") && !tags.has("ratio"))) return limit ?? 1.6;
  return unit ? limit : tags.has("score") && !tags.has("ratio") && !tags.has("total") ? limit : Math.max(1, limit ?? 1);
}

export class Conclusions {
  readonly #sums = new Map<string, Sum[]>();
  readonly #others: readonly Placed[];
  /** The figures of each product's rows that a sum may add up, by their kind. */
  readonly #terms = new Map<string, Map<string, number[]>>();

  constructor(all: readonly Placed[]) {
    this.#others = all;
    for (const { claim, note, product } of all.filter((one) => one.claim.meaning === "stated-sum")) {
      const printed = printedOf(claim);
      // "The sum stays below 100 %" gives its limit.
      if (!printed || (isUpperBound(claim) && [1, 100].includes(printed.value))) continue;
      const mates = note.claims.filter(
        (other) => other !== claim && (unitOfClaim(other) ?? printed.unit) === printed.unit,
      );
      // A worked sum without a unit has that of the limit which it is compared with.
      const compared = claim.given?.isWorked && !printed.unit ? note.claims : mates;
      const limit = compared.filter(({ meaning }) => meaning === "stated-threshold").map(printedOf)[0]?.value;
      const beside = mates
        .filter(({ meaning }) => meaning !== "stated-threshold" && meaning !== "stated-sum" && meaning !== "frequency")
        .flatMap((other) => printedOf(other)?.value ?? []);
      const above = note.terms?.get(claim.index) ?? [];
      const terms =
        note.kind === "list" && beside.length > 1
          ? [beside]
          : above.length > 1 && claim.unit === printed.unit && !claim.tags.has("frequency")
            ? [above]
            : undefined;
      this.#add(product, {
        printed,
        claim,
        at: { sheet: note.sheet, cell: claim.given?.address },
        limit,
        terms,
        isWorked: claim.given?.isWorked === true,
        isBeside: terms?.[0] === beside,
      });
    }
  }

  #add(product: string, sum: Sum): void {
    const sums = this.#sums.get(product) ?? [];
    if (
      sums.length < MOST_SUMS &&
      !sums.some(({ printed, claim }) => claim === sum.claim && printed.value === sum.printed.value)
    )
      this.#sums.set(product, [...sums, sum]);
  }

  see({ entry, results }: AuditedRow): void {
    if (this.#sums.size === 0 && entry.plan.columns["stated-sum"].length === 0) return;
    const key = keyOf(entry.product);
    const terms = this.#terms.get(key) ?? new Map<string, number[]>();
    this.#terms.set(key, terms);
    const keep = (kind: string, value: number) =>
      terms.set(kind, [...(terms.get(kind) ?? []), value].slice(0, MOST_TERMS + 4));
    for (const { column, printed, cell } of entry.stated) {
      if (printed && column.meaning === "stated-sum")
        this.#add(key, {
          printed,
          claim: column,
          at: { sheet: entry.plan.sheet, cell },
          limit: undefined,
          terms: undefined,
          isWorked: false,
        });
      else if (printed && column.meaning !== "stated-threshold")
        keep(`${column.meaning} ${printed.unit?.symbol}`, printed.value);
    }
    for (const { rule, term, powerMw = 0, thresholdMw = 1, sarWKg } of results) {
      for (const scale of [1, 100])
        keep(`${rule} ${scale}`, (sarWKg === undefined ? powerMw / thresholdMw : (term?.value ?? 0)) * scale);
      for (const scale of [1, 1.6, 4]) keep(`${rule} term ${scale}`, (term?.value ?? 0) * scale);
    }
  }

  /** The slips in a product's sums, and what keeps it from passing. `isOnly`: claims that name no product are its own. */
  about(product: string, isOnly: boolean): { slips: Finding[]; open: Finding[] } {
    const found = { slips: [] as Finding[], open: [] as Finding[] };
    const ofRows = this.#terms.get(product) ?? new Map<string, number[]>();
    for (const sum of [...(this.#sums.get(product) ?? []), ...(product ? (this.#sums.get("") ?? []) : [])]) {
      const { printed, at, isWorked } = sum;
      const withUnit = (value: number) => `${show(value)}${printed.unit ? ` ${printed.unit.symbol}` : ""}`;
      const own = ["stated-ratio", "stated-sar", "stated-density"]
        .map((meaning) => ofRows.get(`${meaning} ${printed.unit?.symbol}`))
        .find(Boolean);
      const [first] = sum.terms ?? (own && own.length > 1 && isOnly ? [own] : []);
      if (
        first &&
        !isWorked &&
        ![...(sum.terms ?? []), ...(sum.isBeside ? [] : ofRows.values())].some((terms) => addsUp(printed, terms))
      ) {
        const total = printed.unit?.decibel
          ? toDb(first.reduce((a, b) => a + fromDb(b), 0))
          : first.reduce((a, b) => a + b, 0);
        const [stated, expected] = [withUnit(printed.value), withUnit(total)];
        found.slips.push({
          code: "stated-mismatch",
          severity: "warning",
          ...at,
          stated,
          expected,
          message: `The file states a sum of ${stated}, but no choice of its terms gives that; all of them give ${expected}. Correct the figure.`,
        });
      }
      const limit = limitOf(sum);
      if (limit !== undefined && printed.value > limit)
        found.open.push({
          code: "simultaneous-over-limit",
          severity: "error",
          ...at,
          message: `The lab's own sum, ${withUnit(printed.value)}, is over its limit of ${withUnit(limit)}. Evaluate the radios together, or correct the sum.`,
        });
    }
    return found;
  }

  /** The lab's own Fail on a product, in words or as a figure above its limit. */
  failsOf(product: string): Finding[] {
    const fails = this.#others.filter(({ claim, note, product: its }) => {
      if (its && its !== product) return false;
      if (claim.remark || claim.meaning === "stated-verdict")
        return (
          claim.remark?.says === "fails" ||
          (!claim.remark &&
            claimsPass(
              textOf(claim.given?.cell),
              !claim.tags.has("exclusion") && (claim.tags.has("required") || claim.tags.has("sar")),
            ) === false)
        );
      const limits = note.claims
        .filter((other) => other.meaning === "stated-threshold" && unitOfClaim(other) === unitOfClaim(claim))
        .flatMap((other) => printedOf(other)?.value ?? []);
      return (
        claim.meaning !== "stated-threshold" &&
        claim.meaning !== "stated-sum" &&
        limits.length > 0 &&
        (printedOf(claim)?.value ?? 0) > Math.max(...limits)
      );
    });
    const message =
      "The lab says here that the product does not pass, though its rows do. It may know something that the figures don't show. Ask the lab.";
    return fails.slice(0, 3).map(({ claim: { given } }) => ({
      code: "verdict-mismatch",
      severity: "warning",
      sheet: given?.sheet,
      cell: given?.address,
      message,
    }));
  }

  /** The slips in worked lines that are part of no row. */
  slips(): Finding[] {
    return this.#others.flatMap(({ claim }) => slipOf(claim) ?? []);
  }
}

export function slipOf({ given }: Claim): Finding | undefined {
  const { slip, sheet, address: cell } = given ?? {};
  return (
    slip && {
      code: "stated-mismatch",
      severity: "warning",
      sheet,
      cell,
      stated: slip.stated,
      expected: slip.expected,
      message: `This line states ${slip.stated}, but its own arithmetic gives ${slip.expected}. Correct the figure.`,
    }
  );
}
