import type { Change } from "../../audit/changes.ts";
import { VERDICT_WORDS } from "../../documents/index.ts";
import { excerpt } from "../../intake/index.ts";
import { count, listed, UNNAMED } from "../words.ts";

/** What one re-check did. */
export interface Recheck {
  /** Absent in a dry run. */
  id?: string;
  /** When it began and when it was reported, as ISO times. Absent in a dry run, and in release 1. */
  startedAt?: string;
  at?: string;
  /** The day whose rules it used. */
  asOf: string;
  audited: number;
  skipped: number;
  refused: number;
  /** The uploads that could not be audited, or that never answered. */
  failed: string[];
  /** The rows whose verdict moved, the worst first. */
  changes: Change[];
  productChanges: Change[];
  /** How many further changes, none worse, are not listed. */
  unlisted: number;
  /** How many files there was no time to compare. The next report tells of them. */
  untold?: number;
}

export const hasNews = ({ changes, productChanges, failed, untold = 0 }: Recheck): boolean =>
  changes.length + productChanges.length + failed.length + untold > 0;

export function recheckSentence({ changes, productChanges, unlisted, failed, untold }: Recheck): string {
  const lost = productChanges.filter(({ from }) => from === "pass");
  const byMarket = [...new Set(lost.map(({ market }) => market))].map((market) => {
    const number = lost.filter((change) => change.market === market).length;
    return `${count(number, "product")} no longer ${number === 1 ? "passes" : "pass"} in ${market}`;
  });
  const moved =
    changes.length + productChanges.length === 0
      ? "No verdict moved."
      : `Verdicts moved for ${count(changes.length, "row")} and ${count(productChanges.length, "product")}, counted by market.`;
  const rest = [
    unlisted > 0 && `${count(unlisted, "further change")}, none worse, are not listed.`,
    failed.length > 0 && `${count(failed.length, "file")} could not be audited.`,
    untold && `Verdicts may have moved in ${count(untold, "further file")}, and another report follows.`,
  ];
  return [byMarket.length > 0 && `${listed(byMarket)}.`, moved, ...rest].filter(Boolean).join(" ");
}

export const countsSentence = ({ audited, skipped, refused, asOf }: Recheck): string =>
  `Under the rules of ${asOf}: ${count(audited, "file")} audited, ${skipped.toLocaleString("en")} up to date, ${refused.toLocaleString("en")} refused.`;

export function recheckSubject({ productChanges, failed }: Recheck): string {
  if (productChanges.some(({ from }) => from === "pass")) return "rfaudit: some products no longer pass";
  return failed.length > 0 ? "rfaudit: some files could not be audited" : "rfaudit: some verdicts moved";
}

const NAMED = 20;

export function recheckMessage(recheck: Recheck, location: string | undefined): string {
  const products = recheck.productChanges
    .slice(0, NAMED)
    .map(
      ({ product, source, market, from, to }) =>
        `- ${excerpt(product ?? UNNAMED)} (${excerpt(source, 120)}), ${market}: ${VERDICT_WORDS[from]} → ${VERDICT_WORDS[to]}`,
    );
  const failed = recheck.failed.slice(0, NAMED).map((path) => `- Not audited: ${excerpt(path, 120)}`);
  const isCut = recheck.productChanges.length > NAMED || recheck.failed.length > NAMED;
  return [
    recheckSentence(recheck),
    countsSentence(recheck),
    ...products,
    ...failed,
    ...(isCut ? ["- and more"] : []),
    ...(location ? [`Change report: ${location}`] : []),
  ].join("\n");
}
