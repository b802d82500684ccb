import { join } from "node:path";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { explainFile } from "../../../core/explain-file.ts";
import { rulebookOf } from "../../../core/index.ts";
import { EXCUSES } from "../../../core/intake/lexicon/index.ts";
import { audited, csv } from "../../support/audit.ts";
import { folderWith } from "../../support/files.ts";

const TABLE = ["Mode,Frequency (MHz),Power (dBm),Gain (dBi),Distance (cm)", "802.11b,2437,28,2,20", ""];

/** The words by which this excuse fires in these lines. */
async function wordsFiring(id, lines) {
  const content = lines.includes("Frequency (MHz)") ? csv(lines) : csv(...TABLE, lines);
  const path = join(folderWith({ input: content }), "input");
  const { figures } = await explainFile({ path, name: "lab.csv" }, undefined, rulebookOf({}));
  const said = figures.flatMap(({ facts }) => facts.map(([, text]) => text)).join("\n");
  return [...said.matchAll(new RegExp(`excuse ${id}\\b(?!-)(?:, by “(.*?)”)?`, "g"))].map(([, words = ""]) => words);
}

describe.each(EXCUSES)("$id", ({ id, examples, never }) => {
  test.each(examples)("excuses %j", async (lines) => expect(await wordsFiring(id, lines)).not.toEqual([]));
  test.each(never)("does not excuse %j", async (lines) => expect(await wordsFiring(id, lines)).toEqual([]));
});

const FAILING = [
  "the transmitter's output power is 39 dBm",
  "the product radiates an EIRP of 8 W",
  "the transmit antenna has a gain of 14 dBi",
  "the separation from the user's body is 10 mm",
];
const JOINTS = [
  (words, statement) => `Regarding the ${words}: ${statement}.`,
  (words, statement) => `With the ${words} as it is, ${statement}.`,
  (words, statement) => `In production ${statement}, whatever the ${words}.`,
  (words, statement) => `The ${words} was checked and ${statement}.`,
];

test("no excuse's words hide a plain statement of a failing power, gain or distance", async () => {
  expect((await audited(csv(...TABLE))).verdict).toBe("pass");
  const fired = await Promise.all(EXCUSES.flatMap(({ id, examples }) => examples.map((one) => wordsFiring(id, one))));
  const all = [...new Set(fired.flat())].filter((words) => /^[a-z -]{2,30}$/.test(words));
  expect(all.length).toBeGreaterThan(EXCUSES.length);
  const [words, statements, joints] = [all, FAILING, JOINTS].map((some) => fc.constantFrom(...some));
  await fc.assert(
    fc.asyncProperty(words, statements, joints, async (word, statement, joint) => {
      const line = joint(word, statement);
      expect((await audited(csv(...TABLE, `"${line}"`))).verdict, line).not.toBe("pass");
    }),
    { seed: 18, numRuns: 400 },
  );
});
