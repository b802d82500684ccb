import { readdirSync, readFileSync } from "node:fs";
import { inProject, sample } from "./files.ts";

function filingOf(text) {
  const [name, outcome, rules] = text
    .slice(0, text.indexOf("\n"))
    .split("|")
    .map((part) => part.trim());
  const [wanted, ...more] = outcome.split(/\s+/);
  const [verdict, ...codes] = wanted.split("+");
  return {
    name,
    verdict,
    codes,
    also: Object.fromEntries(more.map((pair) => pair.split("="))),
    content: text.slice(text.indexOf("\n") + 1),
    options: { name, rules: rules?.split(",").filter(Boolean) },
  };
}

/** Every filing of test/filings, whose README gives their form. */
export const FILINGS = readdirSync(inProject("test/filings"))
  .filter((file) => file.endsWith(".txt"))
  .sort()
  .flatMap((file) =>
    readFileSync(inProject(`test/filings/${file}`), "utf8")
      .split(/^=== /m)
      .slice(1),
  )
  .map(filingOf);

/** Every case of test/cases, with its flags as options. */
export const CASES = JSON.parse(sample("cases.json")).map((one) => {
  const values = (flag) => one.args.filter((_, i) => one.args[i - 1] === flag);
  const rules = values("--rules").flatMap((list) => list.split(","));
  const defaults = Object.fromEntries(values("--set").map((pair) => pair.split("=")));
  return { ...one, content: sample(one.file), options: { name: one.file, rules, defaults } };
});
