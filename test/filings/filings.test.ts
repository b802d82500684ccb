import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { audited } from "../support/audit.ts";
import { inProject } from "../support/files.ts";

function filingsIn(file) {
  const all = readFileSync(inProject(`test/filings/${file}`), "utf8")
    .split(/^=== /m)
    .slice(1);
  return all.map((text) => {
    const [name, outcome, rules] = text
      .slice(0, text.indexOf("\n"))
      .split("|")
      .map((part) => part.trim());
    const [wanted, ...more] = outcome.split(/\s+/);
    return {
      name,
      wanted,
      also: Object.fromEntries(more.map((pair) => pair.split("="))),
      rules: rules?.split(",").filter(Boolean),
      content: text.slice(text.indexOf("\n") + 1),
    };
  });
}

describe.each(["sheets.txt", "hedges.txt", "reports.txt"])("%s", (file) => {
  test.each(filingsIn(file))("$name", async ({ name, wanted, also, rules, content }) => {
    const report = await audited(content, { name, rules });
    const [verdict, code] = wanted.split("+");
    const problems = [report, ...report.rows, ...report.products]
      .flatMap(({ findings }) => findings)
      .filter((finding) => finding.severity !== "note" || finding.code === code);
    const distinct = new Map(
      problems.map((finding) => [`${finding.sheet} ${finding.cell} ${finding.code}`, finding.code]),
    );
    if (verdict === "nopass") expect(["review", "input-error", "evaluation-required"]).toContain(report.verdict);
    else expect([report.verdict, ...distinct.values()]).toEqual(code ? ["pass", code] : ["pass"]);
    if (also.rows) expect(report.rows).toHaveLength(Number(also.rows));
    if (also.rules) expect(report.rules.map(({ id }) => id).sort()).toEqual(also.rules.split(",").sort());
  });
});
