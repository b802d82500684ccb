import { basename } from "node:path";
import { explainFile } from "../../core/explain-file.ts";
import type { Explained } from "../../core/report/explanation/explanation.ts";
import { provisosOf } from "../../core/report/provisos.ts";
import { verdictSentence } from "../../core/report/words.ts";
import { ConfigError } from "../../core/rules/config-error.ts";
import { type Flags, rulebookFor, statOf } from "./audit-one.ts";
import { indented, openingOf } from "./summary.ts";
import { EXIT, printable } from "./terminal.ts";

const [LABEL_WIDTH, NARROWEST] = [9, 40];

/** A terminal gets lines that fit it, and a pipe one line for each fact. */
function factLines([label, text]: Explained["facts"][number]): string[] {
  const width = Math.max(NARROWEST, (process.stdout.columns ?? 0) - LABEL_WIDTH - 3);
  const lines = process.stdout.isTTY ? text.match(new RegExp(`\\S.{0,${width - 1}}(?!\\S)|\\S+`, "gs")) : [text];
  return (lines ?? []).map((line, i) => (i === 0 ? label : "").padEnd(LABEL_WIDTH) + line);
}

const paragraphOf = ({ place, title, facts }: Explained) =>
  `\n${printable(`${place}: ${title}`)}\n${indented(facts.flatMap(factLines))}`;

export async function run(path: string, place: string | undefined, flags: Flags): Promise<number> {
  const rulebook = await rulebookFor(flags);
  if (!statOf(path)?.isFile()) throw new ConfigError(`${path} is not a file`);
  const name = basename(path);
  const { record, outcome, refusal, figures, remark } = await explainFile({ path, name }, place, rulebook);
  if (refusal) {
    process.stderr.write(
      openingOf(name, "refused", undefined, [`${refusal.code}: ${refusal.message}`], process.stderr),
    );
    return EXIT.refused;
  }
  const closing = figures.length > 0 ? remark : "No figure was read there.";
  process.stdout.write(openingOf(name, outcome.verdict, provisosOf(outcome), [verdictSentence(outcome, record)]));
  process.stdout.write(`${figures.map(paragraphOf).join("")}${closing ? `\n${closing}\n` : ""}`);
  return EXIT.pass;
}
