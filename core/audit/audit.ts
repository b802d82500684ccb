// Runs one audit: every row of a surveyed book, then its products.

import type { Row } from "../documents/index.ts";
import {
  type Account,
  type Entry,
  type Finding,
  keyOf,
  linesOf,
  type SheetSurvey,
  type Survey,
  type Wanted,
  wordsOfClaim,
  worstOfCrowd,
} from "../intake/index.ts";
import type { Verdict } from "../rules/edition.ts";
import { CloseCalls } from "./close-calls.ts";
import { Doubts } from "./conditions/doubts.ts";
import { ConditionTally } from "./conditions/tally.ts";
import { Dismissals } from "./dismissals.ts";
import { foldFindings, type ToldRow } from "./folding.ts";
import type { RaisedTerm } from "./open-figures.ts";
import { type Places, placeOfRow } from "./places.ts";
import { withPortsAdded } from "./ports.ts";
import { Ledger, type Member } from "./products/ledger.ts";
import { type Product, productOf, type Surroundings, worstResult } from "./products/product.ts";
import { raise } from "./products/raised.ts";
import { noProofs, type Proofs } from "./proof/proof.ts";
import { isDismissible } from "./questions.ts";
import { type AuditedRow, type Judgement, type Result, worseOf, worstFirst } from "./result.ts";
import { auditRow, type Criteria, cellFor } from "./rows.ts";
import { NOT_AUDITED, noRows, sheetFindings } from "./sheet-findings.ts";
import { Conclusions } from "./stated/conclusions.ts";
import { checkMaximum } from "./stated/maximum.ts";
import { WorstList } from "./worst-list.ts";

export interface AuditedLine {
  row: Row;
  audited: ToldRow[];
}

/** Up to this many results of products are kept for the reports. */
const MOST_KEPT_RESULTS = 5000;
/** A document of up to this many lines and rows is judged whole before any is reported, so that its findings can be folded. */
const MOST_FOLDED_LINES = 20_000;

export type Counts = Record<Verdict, number>;

export interface Outcome {
  /** The worst of its products' verdicts. */
  verdict: Verdict;
  /** It holds figures that may describe a transmitter and were not audited. */
  incomplete: boolean;
  rowCount: number;
  productCount: number;
  /** For each rule, in their order. */
  rowCounts: Counts[];
  productCounts: Counts[];
  proofs: Proofs;
  /** The findings about the file and its sheets, as against those of rows and products. */
  findings: Finding[];
  /** How many errors and warnings there are in all. */
  problems: { error: number; warning: number };
  leastMargins: { row: ToldRow; result: Result }[];
  worstProducts: Product[];
  /** What the passes of its products rest on. */
  conditions: ConditionTally;
  /** The excused figures that a pass hangs on. */
  closeCalls: CloseCalls;
  /** Where there are too many to keep, it works them out anew at every call. */
  products(): Iterable<Product>;
  sheets: { survey: SheetSurvey; accounts: Account[]; rowCount: number }[];
  survey: Survey;
  /** In a PDF, the page of a place. */
  pageOf?: Places["pageOf"];
  /** The places, as `sheet!cell`, of the figures that are open. */
  openAt: ReadonlySet<string>;
  /** The user's reasons, by the places at which they took effect. */
  setAside: ReadonlyMap<string, string>;
}

const [LEAST_MARGINS, WORST_PRODUCTS] = [10, 50];
const MOST_OPEN = 10_000;
const NO_ROWS: AuditedRow[] = [];
const NO_TUNE_UP = "No tune-up tolerance is stated, so 0 dB was assumed. Add it if there is one.";
const noCounts = (): Counts => ({ pass: 0, review: 0, "input-error": 0, "evaluation-required": 0 });
const marginOf = ({ result }: { result: Result }) => result.marginDb ?? 0;

export class Audit {
  readonly surveys: readonly SheetSurvey[];
  readonly #criteria: Criteria;
  readonly #survey: Survey;
  readonly #places: Places | undefined;
  readonly #dismissals: Dismissals;
  readonly #doubts: Doubts;
  readonly #raised = new Map<string, Surroundings["raised"][number][]>();
  readonly #openAt = new Set<string>();
  readonly #ledger: Ledger;
  readonly #conclusions: Conclusions;
  readonly #closeCalls: CloseCalls;
  readonly #rowCounts: Counts[];
  readonly #sheets: Outcome["sheets"];
  readonly #counted = new Set<string>();
  readonly #proofs = noProofs();
  readonly #problems = { error: 0, warning: 0 };
  readonly #leastMargins = new WorstList<Outcome["leastMargins"][number]>(
    LEAST_MARGINS,
    (a, b) => marginOf(a) - marginOf(b),
  );
  #whole: Map<SheetSurvey, AuditedLine[]> | undefined;

  constructor(survey: Survey, criteria: Criteria, places?: Places) {
    this.surveys = survey.sheets;
    this.#criteria = criteria;
    this.#survey = survey;
    this.#places = places;
    this.#dismissals = new Dismissals(criteria.dismiss, survey.sheets.length === 1);
    this.#doubts = new Doubts(survey.doubts, this.#dismissals);
    this.#ledger = new Ledger(criteria.editions);
    this.#conclusions = new Conclusions(survey.conclusions);
    this.#closeCalls = new CloseCalls(survey, criteria.editions);
    this.#sheets = survey.sheets.map((own) => ({ survey: own, accounts: [...own.accounts], rowCount: 0 }));
    this.#rowCounts = criteria.editions.map(noCounts);
  }

  /** In a document, it gives the row and its findings their places. */
  #located(row: AuditedRow): ToldRow {
    const { entry } = row;
    if (!this.#places) return row;
    this.#places.locate(entry.findings, entry);
    for (const finding of entry.findings.filter(isDismissible))
      finding.heading = entry.transmission?.open.find(
        ({ note }) => note.sheet === finding.sheet && note.cell === finding.cell,
      )?.heading;
    return Object.assign(row, { place: this.#places.nameOf(placeOfRow(entry)) });
  }

  async *#judged(survey: SheetSurvey, accounts: Account[], wanted?: Wanted): AsyncIterable<AuditedLine[]> {
    const untuned = new Set<Entry["plan"]["lane"]>();
    const judged = (entry: Entry) => {
      if (entry.transmission?.power.hasTuneUp === false && !untuned.has(entry.plan.lane)) {
        if (!this.#places) untuned.add(entry.plan.lane);
        entry.findings.push({
          code: "no-tune-up",
          severity: "note",
          sheet: entry.plan.sheet,
          cell: cellFor(entry, ""),
          message: NO_TUNE_UP,
        });
      }
      const { transmission } = entry;
      const notWorst = checkMaximum(entry, this.#survey.roster);
      if (transmission && notWorst) {
        entry.findings.push(...notWorst.findings);
        transmission.open = [...transmission.open, ...notWorst.open];
      }
      if (transmission && !this.#dismissals.isEmpty)
        transmission.open = worstOfCrowd(
          transmission.open.filter(({ note, heading }) => !this.#dismissals.covers(note, heading)),
        );
      return this.#located(auditRow(entry, this.#criteria));
    };
    for await (const lines of withPortsAdded(linesOf(survey, accounts, wanted))) {
      yield lines.map(({ row, entries }) => ({ row, audited: entries.length > 0 ? entries.map(judged) : NO_ROWS }));
    }
  }

  /** A finding at a note that holds for many rows counts once. */
  #count(findings: readonly Finding[], row?: number): void {
    this.#noteOpen(findings);
    for (const { severity, code, sheet, cell } of findings) {
      if (severity === "note") continue;
      const key = row && !cell?.endsWith(String(row)) ? `${sheet}!${cell} ${code}` : undefined;
      if (!key || !this.#counted.has(key)) this.#problems[severity]++;
      if (key) this.#counted.add(key);
    }
  }

  #noteOpen(findings: readonly Finding[]): void {
    for (const { severity, code, sheet, cell } of findings)
      if (code === "unresolved-figure" && severity !== "note" && this.#openAt.size < MOST_OPEN)
        this.#openAt.add(`${sheet}!${cell}`);
  }

  #raise(entry: Entry, rule: number, term: RaisedTerm): void {
    const all = this.#raised.get(keyOf(entry.product)) ?? [];
    all[rule] = raise(all[rule] ?? new Map(), entry, term);
    this.#raised.set(keyOf(entry.product), all);
  }

  #record(row: ToldRow): void {
    let tightest: Result | undefined;
    this.#ledger.add(row);
    this.#survey.identities.see(row.entry);
    this.#doubts.see(row.entry);
    this.#count(row.entry.findings, row.entry.source.number);
    if (row.repeats) this.#noteOpen(row.repeats);
    this.#proofs[row.proof]++;
    this.#conclusions.see(row);
    this.#closeCalls.see(row);
    for (let rule = 0; rule < row.results.length; rule++) {
      const result = row.results[rule] as Judgement;
      if (result.term?.raised) this.#raise(row.entry, rule, result.term.raised);
      (this.#rowCounts[rule] as Counts)[result.verdict]++;
      if (result.marginDb !== undefined && !(result.marginDb >= (tightest?.marginDb ?? Number.NaN))) tightest = result;
    }
    if (tightest) this.#leastMargins.add({ row, result: tightest });
  }

  /** Every sheet's lines, with each cause told on its first row. */
  async #folded(places: Places): Promise<Map<SheetSurvey, AuditedLine[]>> {
    const whole = new Map<SheetSurvey, AuditedLine[]>();
    for (const { survey, accounts } of this.#sheets) {
      const batches: AuditedLine[][] = [];
      for await (const lines of this.#judged(survey, accounts)) batches.push(lines);
      whole.set(survey, batches.flat());
    }
    const lines = [...whole.values()].flat();
    foldFindings(
      lines.flatMap(({ audited }) => audited),
      places,
    );
    return whole;
  }

  /** Audits one sheet, in batches. Every sheet is audited once, in order, before `finish`. */
  async *lines(survey: SheetSurvey): AsyncIterable<AuditedLine[]> {
    const sheet = this.#sheets[this.surveys.indexOf(survey)] as Outcome["sheets"][number];
    if (this.#places && this.#places.size <= MOST_FOLDED_LINES) this.#whole ??= await this.#folded(this.#places);
    const folded = this.#whole?.get(survey);
    for await (const lines of folded ? [folded] : this.#judged(survey, sheet.accounts)) {
      for (const { audited } of lines) {
        sheet.rowCount += audited.length;
        for (const row of audited) this.#record(row);
      }
      yield lines;
    }
    sheet.accounts.sort((a, b) => a.from - b.from);
  }

  /** Reads and judges the rows of some products again, for a report that could not keep them all. */
  async *again(wanted: Wanted): AsyncIterable<ToldRow> {
    for (const survey of this.surveys.filter(({ sections }) => sections.length > 0)) {
      const folded = this.#whole?.get(survey);
      for await (const lines of folded ? [folded] : this.#judged(survey, [], wanted))
        for (const { audited } of lines) yield* audited.filter(({ entry }) => wanted(entry.product));
    }
  }

  finish(remarks: readonly Finding[], onProduct: (product: Product) => void): Outcome {
    const { editions } = this.#criteria;
    const ledger = this.#ledger;
    const { document, conclusions } = this.#survey;
    const ofSheets = this.#sheets.flatMap(({ survey, accounts }) => sheetFindings(survey, accounts, !!document));
    const kept = [...ofSheets.map((finding) => ({ finding, product: "" })), ...this.#survey.findings].filter(
      ({ finding }) => finding.code !== NOT_AUDITED || !this.#dismissals.covers(finding),
    );
    const rowCount = this.#sheets.reduce((sum, sheet) => sum + sheet.rowCount, 0);
    const findings = [
      ...(rowCount === 0 ? [noRows(this.surveys)] : []),
      ...kept.map(({ finding }) => finding),
      ...this.#conclusions.slips(),
      ...this.#dismissals.findings(),
      ...remarks,
    ];
    const holding = kept.filter(({ finding }) => finding.severity !== "note");
    const incomplete = holding.some(({ finding }) => finding.code === NOT_AUDITED);
    const said = conclusions.flatMap(({ claim, note: { sheet }, product }) => {
      const { remark, given } = claim;
      const isOfTiming = remark?.says === "together" || remark?.says === "apart";
      return isOfTiming
        ? { product, remark, citation: { sheet, cell: given?.address, words: wordsOfClaim(claim) } }
        : [];
    });
    this.#places?.locate(findings);
    const productNamed = (name: string | undefined, members: Member[]) => {
      const key = keyOf(name);
      const isOwn = ({ product }: { product: string }) => !product || product === key;
      const { slips, open: objections } = this.#conclusions.about(key, ledger.productCount === 1);
      const product = productOf(name, members, editions, {
        identity: this.#survey.identities.of(key, ledger.productCount === 1),
        remarks: said.filter(isOwn),
        doubts: this.#doubts.of(key),
        pageOf: this.#places?.pageOf,
        open: holding.filter(isOwn).map(({ finding }) => finding),
        slips,
        objections,
        fails: this.#conclusions.failsOf(key),
        raised: this.#raised.get(key) ?? this.#raised.get("") ?? [],
      });
      this.#places?.locate(product.findings);
      for (const { conditions } of this.#places ? product.results : [])
        for (const condition of conditions) condition.place = this.#places?.nameOf(condition);
      return product;
    };
    function* workedOut() {
      for (const { name, members } of ledger.products()) yield productNamed(name, members);
    }
    const all = ledger.productCount * editions.length <= MOST_KEPT_RESULTS ? [...workedOut()] : undefined;
    const products = () => all ?? workedOut();
    const productCounts = editions.map(noCounts);
    const worst = new WorstList<{ product: Product; result: Result }>(WORST_PRODUCTS, (a, b) =>
      worstFirst(a.result, b.result),
    );
    const conditions = new ConditionTally();
    let verdict: Verdict = rowCount === 0 ? "review" : "pass";
    this.#count(findings);
    for (const product of products()) {
      const result = worstResult(product);
      verdict = worseOf(verdict, result.verdict);
      worst.add({ product, result });
      conditions.add(product);
      this.#closeCalls.seeProduct(product);
      onProduct(product);
      this.#count(product.findings);
      for (const [rule, own] of product.results.entries()) (productCounts[rule] as Counts)[own.verdict]++;
    }
    return {
      verdict,
      incomplete,
      rowCount,
      productCount: ledger.productCount,
      rowCounts: this.#rowCounts,
      productCounts,
      proofs: this.#proofs,
      findings,
      problems: this.#problems,
      leastMargins: this.#leastMargins.items,
      worstProducts: worst.items.map(({ product }) => product),
      conditions,
      closeCalls: this.#closeCalls,
      products,
      sheets: this.#sheets,
      survey: this.#survey,
      pageOf: this.#places?.pageOf,
      openAt: this.#openAt,
      setAside: this.#dismissals.reasons(),
    };
  }
}
