// `npm run score -- DIR [GROUP or FILE…]`: audits the files that DIR/reports.json lists, and holds them against its answers.
// It writes no file. It exits 1 if a file is falsely passed or could not be audited.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { audit } from "../../core/index.ts";
import { type Answer, CLASSES, type Score, scoreOf } from "./classing.ts";

function stop(message: string): never {
  console.error(message);
  process.exit(2);
}

function answersIn(list: string, names: string[]): Answer[] {
  try {
    const all: Answer[] = JSON.parse(readFileSync(list, "utf8"));
    return all.filter(({ file, group = "reports" }) => !names.length || names.includes(file) || names.includes(group));
  } catch (error) {
    return stop(`${list} is no list of answers: ${error.message}`);
  }
}

async function scored(path: string, answer: Answer): Promise<Score> {
  try {
    return scoreOf(answer, await audit(path));
  } catch (error) {
    process.exitCode = 1;
    return { class: "otherwise wrong", why: `not audited: ${error.message}` };
  }
}

const [folder, ...names] = process.argv.slice(2);
if (!folder) stop("Usage: npm run score -- DIR [GROUP or FILE…]");
const answers = answersIn(join(folder, "reports.json"), names);
if (answers.length === 0) stop("The list has no such report.");

const classes: Score["class"][] = [];
for (const answer of answers) {
  const score = await scored(join(folder, answer.file), answer);
  if (score.class !== "right") console.log(`${answer.file}: ${score.class}: ${score.why}`);
  classes.push(score.class);
}
console.log();
for (const name of CLASSES) {
  const count = classes.filter((one) => one === name).length;
  const share = Math.round((100 * count) / classes.length);
  console.log(`${name.padEnd(19)}${String(count).padStart(4)} of ${classes.length}${String(share).padStart(5)} %`);
}
if (classes.includes("falsely passed")) process.exitCode = 1;
