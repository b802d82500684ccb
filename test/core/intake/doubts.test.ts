// The examples beside each rule of doubt, and beside each kind of harmless sentence.
import { describe, expect, test } from "vitest";
import { HARMLESS } from "../../../core/intake/lexicon/doubts/harmless.ts";
import { sentencesIn } from "../../../core/intake/lexicon/doubts/sentences.ts";
import { DOUBT_RULES, doubtingIn } from "../../../core/intake/lexicon/doubts.ts";

describe.each(DOUBT_RULES)("$id", ({ id, about, match, examples, never }) => {
  const doubtsIn = (line) => doubtingIn(line).filter((doubt) => doubt.about === about);
  test.each(examples)("doubts %s", (line) => {
    expect([match(sentencesIn(line)[0].folded), doubtsIn(line).length], id).toEqual([true, 1]);
  });
  test.each(never)("lets be %s", (line) => expect(doubtsIn(line)).toEqual([]));
});

describe.each(HARMLESS)("$id", ({ match, examples, never }) => {
  test.each(examples)("is harmless: %s", (line) => {
    const [{ folded }] = sentencesIn(line);
    expect([match(folded), DOUBT_RULES.some((rule) => rule.match(folded))]).toEqual([true, true]);
    expect(doubtingIn(line)).toEqual([]);
  });
  test.each(never)("is not: %s", (line) => expect(doubtingIn(line)).not.toEqual([]));
});

test("a cell's lines are sentences, however much space lies between them", () => {
  const texts = doubtingIn(`It is not sealed${"\n ".repeat(16_000)}Worn on the arm${"\n ".repeat(16_000)}`).map(
    ({ text }) => text.trim(),
  );
  expect([...new Set(texts)]).toEqual(["Worn on the arm"]);
});

test("an abbreviation ends no sentence", () => {
  expect(doubtingIn("It is not for use with accessories, e.g. Belt clips.")).toEqual([]);
});
