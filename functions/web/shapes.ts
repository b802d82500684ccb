// What the routes answer. docs/page.md lists them.
import type { Change } from "../../core/audit/changes.ts";
import type { Sum } from "../../core/audit/products/sums.ts";
import type { Question } from "../../core/audit/questions.ts";
import type { Answers } from "../../core/audit/rulebook.ts";
import type { FileSummary, MarketStanding } from "../../core/audit/summary.ts";
import type { Finding } from "../../core/intake/index.ts";
import type { Provisos } from "../../core/report/provisos.ts";
import type { Verdict } from "../../core/rules/edition.ts";

/** `waiting`: the upload, or its answers, changed after its last audit. */
export type Status = FileSummary["status"] | "waiting";

export interface Paged<Item> {
  items: Item[];
  total: number;
  /** From 1. */
  page: number;
  pageSize: number;
}

export interface Viewer {
  /** Absent where there is no sign-in. */
  name?: string;
  labs: string[];
  seesAll: boolean;
}

export interface Session extends Viewer {
  mostBytes: number;
  policyFault?: string;
}

/** Where a file's bytes go: as the last field of a form with `fields`, else as the body of a PUT. */
export interface Ticket {
  url: string;
  fields?: Record<string, string>;
}

export interface FileItem {
  path: string;
  status: Status;
  /** Its verdict was given under other rules than today's. */
  isOutdated?: boolean;
  /** Why it was refused, or failed. */
  message?: string;
  /** What it is, if it was refused as no exposure report. */
  otherKind?: FileSummary["otherKind"];
  auditedAt?: string;
  productCount?: number;
  /** The name of its one product. */
  product?: string;
  marginDb?: number;
}

export type Tally = Partial<Record<Status, number>>;

export interface FileList extends Paged<FileItem> {
  /** Of all that match the search, whatever their status. */
  tally: Tally;
}

/** The address of each report. */
export type Downloads = Partial<Record<"Workbook" | "Exhibit" | "Word" | "JSON", string>>;

export interface FileDetail extends FileItem {
  /** Of the audit that stands. A file that waits or has failed has none. */
  auditId?: string;
  downloads: Downloads;
}

export interface EarlierAudit {
  id: string;
  at?: string;
  status: Status;
  rules: string[];
  /** It is of other bytes than the audit that stands. */
  isOtherVersion: boolean;
  downloads: Downloads;
}

export interface ListedFinding extends Finding {
  /** How many rows have this very finding. */
  repeats: number;
}

export type FindingKind = "mistakes" | "problems" | "notes";

export interface FindingList extends Paged<ListedFinding> {
  /** How many more are only in the reports. */
  unlisted: number;
}

export interface OpenQuestion extends Question {
  /** The first few findings that raise it. */
  findings: ListedFinding[];
  more: number;
}

export interface ReportHead {
  verdict: Verdict | "refused";
  /** The code of the finding that says why it was refused. */
  refusal?: string;
  sentence: string;
  /** Whether the lab's results follow from the figures that were read. */
  proof?: string;
  /** What its passes rest on, if on anything. */
  provisos?: Provisos;
  sha256: string;
  rules: string[];
  markets: Record<string, string>;
  rowCount: number;
  productCount: number;
  /** How many of each kind there are. */
  findingCounts: Record<FindingKind, number>;
  questions: OpenQuestion[];
  /** How many more questions there are. */
  unasked: number;
}

export interface Report extends ReportHead {
  answers: Answers;
}

export interface RuleMargins extends MarketStanding {
  rule: string;
  radios: (MarketStanding & { radio: string })[];
  /** How many further radios, none worse, are left out. */
  unlisted: number;
  /** Of a pass, each with its source. */
  conditions: string[];
  /** The worst sum of radios that transmit together. */
  sum?: Pick<Sum, "ratio" | "verdict" | "reason">;
}

export interface ProductMargins {
  product: string | null;
  results: RuleMargins[];
}

/** A row, under the rule that treats it worst. */
export interface RowItem extends MarketStanding {
  sheet: string;
  row: number;
  page?: number;
  product: string | null;
  transmitter: string;
  frequency: string;
  rule: string;
  working?: string;
  remedy?: string;
}

/** The cells around one. */
export interface Excerpt {
  columns: string[];
  rows: { number: number; cells: string[] }[];
  marked: { row: number; column: string };
}

export interface PortfolioItem {
  path: string;
  product: string | null;
  /** The worst of its markets; or of its file, if that has no verdict. */
  status: Status;
  isOutdated?: boolean;
  markets: Record<string, MarketStanding>;
}

export interface Portfolio extends Paged<PortfolioItem> {
  markets: string[];
  tally: Tally;
  /** How many products of very large files, none worse, are left out. */
  unlisted: number;
  workbook?: string;
}

export interface RecheckItem {
  id: string;
  asOf?: string;
  sentence: string;
  hasNews: boolean;
}

export interface RecheckDetail extends RecheckItem {
  /** Only for those who see all labs. */
  counts?: string;
  workbook?: string;
  failed: Paged<string>;
  products: Paged<MovedItem>;
  rows: Paged<MovedItem>;
}

export interface MovedItem extends Change {
  remedy?: string;
}
