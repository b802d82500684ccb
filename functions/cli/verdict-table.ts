// The table that ends the audit of a folder.
import { excerpt } from "../../core/intake/index.ts";
import { showDb } from "../../core/quantities/numbers.ts";
import { count } from "../../core/report/words.ts";
import type { Audited } from "./audit-thread.ts";
import { provisoLines } from "./summary.ts";
import { plainStatusWord, printable, type Status, statusWord } from "./terminal.ts";

/** The worst come last, where the eye rests when the command ends. */
const ORDER: Status[] = ["pass", "review", "input-error", "evaluation-required", "refused", "failed"];
const SHOWN_OTHERS = 3;
const WIDEST_NAME = 60;

const conditionsOf = ({ provisos }: Audited) =>
  (provisos ? [provisos.lead, ...provisoLines(provisos)] : []).map((line) => `  ${printable(line)}`);

/** The documents that are no exposure reports, by their kinds. */
function otherKindLines(files: readonly Audited[]): string[] {
  const kinds = [...new Set(files.flatMap(({ otherKind }) => otherKind ?? []))].sort();
  const lineOf = (kind: string) => {
    const paths = files.filter(({ otherKind }) => otherKind === kind).map(({ path }) => path);
    return `  ${paths.length.toLocaleString("en")} ${kind}: ${printable(paths.join(", "))}`;
  };
  const lead = `${count(files.length, "document")} with no evaluation of exposure. If one has, audit it with --kind exposure-report.`;
  return files.length > 0 ? [lead, ...kinds.map(lineOf)] : [];
}

export function verdictTable(all: readonly Audited[], others: readonly string[], stream: NodeJS.WriteStream): string {
  const files = all.filter(({ otherKind }) => !otherKind);
  const groups = ORDER.map((status) => files.filter((file) => file.status === status)).filter(
    (group) => group.length > 0,
  );
  const widest = (texts: string[]) => texts.reduce((most, text) => Math.max(most, text.length), 0);
  const nameWidth = Math.min(WIDEST_NAME, widest(["File", ...files.map(({ path }) => path)]));
  const statusWidth = widest(["Verdict", ...files.map(({ status }) => plainStatusWord(status))]);
  const figures = (rows: string, margin: string, problems: string, rules: string) =>
    `${rows.padStart(7)}  ${margin.padStart(12)}  ${problems.padStart(8)}  ${rules}`;
  const lineOf = ({ path, status, rows = 0, marginDb, problems = 0, markets, message, code }: Audited) => {
    const margin = marginDb === undefined ? "" : `${showDb(marginDb)} dB`;
    const rest =
      message === undefined
        ? figures(rows.toLocaleString("en"), margin, problems.toLocaleString("en"), Object.keys(markets).join(", "))
        : `${code ? `${code}: ` : ""}${excerpt(message.split(". ")[0] ?? "", 100)}`;
    const padding = " ".repeat(statusWidth - plainStatusWord(status).length);
    return `${printable(path).padEnd(nameWidth)}  ${statusWord(status, stream)}${padding}  ${printable(rest)}`;
  };
  const totals = groups.map(
    (group) => `${group.length.toLocaleString("en")} ${plainStatusWord((group[0] as Audited).status)}`,
  );
  const named = [...others.slice(0, SHOWN_OTHERS), ...(others.length > SHOWN_OTHERS ? ["…"] : [])].join(", ");
  return [
    `${"File".padEnd(nameWidth)}  ${"Verdict".padEnd(statusWidth)}  ${figures("Rows", "Least margin", "Problems", "Rules")}`,
    ...groups.flat().flatMap((file) => [lineOf(file), ...conditionsOf(file)]),
    "",
    ...(files.length > 0 ? [`${count(files.length, "file")}: ${totals.join(", ")}.`] : []),
    ...otherKindLines(all.filter(({ otherKind }) => otherKind)),
    ...(others.length > 0 ? [`Skipped ${count(others.length, "file")} of other kinds: ${printable(named)}`] : []),
    "",
  ].join("\n");
}
